// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

contract Heavy {
    uint256 result;

    function compute(uint256 rounds) external {
        uint256 value = 1;
        for (uint256 round = 0; round < rounds; round++) {
            value = (value * 48271 + round) % 2147483647;
        }
        result = value;
    }

    function hash(uint256 rounds) external {
        bytes32 value;
        for (uint256 round = 0; round < rounds; round++) {
            assembly {
                mstore(0, value)
                value := keccak256(0, 32)
            }
        }
        result = uint256(value);
    }

    function fanOut(uint256 calls) external {
        uint256 sum;
        for (uint256 call = 0; call < calls; call++) {
            sum += this.double(call);
        }
        result = sum;
    }

    function double(uint256 value) external pure returns (uint256) {
        return value * 2;
    }
}

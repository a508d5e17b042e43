// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

contract Child {
    uint256 public immutable number;

    constructor(uint256 number_) {
        number = number_;
    }
}

contract Factory {
    Child public first = new Child(11);

    function make(uint256 number) external {
        new Child{salt: bytes32(number)}(number);
    }

    /// An ERC-1167 clone.
    function cloneFirst() external {
        bytes memory code = abi.encodePacked(
            hex"3d602d80600a3d3981f3363d3d373d3d3d363d73", first, hex"5af43d82803e903d91602b57fd5bf3"
        );
        assembly {
            pop(create(0, add(code, 32), mload(code)))
        }
    }

    /// Deploys the one-byte program STOP, which has no artifact.
    function makeRaw() external {
        assembly {
            mstore(0, 0x60016000f3)
            pop(create(0, 27, 5))
        }
    }
}

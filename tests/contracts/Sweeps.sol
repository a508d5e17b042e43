// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// Views that a careless bulk read gets wrong.
contract Sweeps {
    error Unlucky(uint256 id);

    address public immutable owner = msg.sender;
    uint256 public counter;

    function square(uint256 id) external pure returns (uint256) {
        if (id == 13) revert Unlucky(id);
        if (id == 14) revert();
        if (id == 15) {
            assembly { invalid() }
        }
        return id * id;
    }

    function ownersOnly(uint256 id) external view returns (uint256) {
        return msg.sender == owner && id % 5 == 0 ? id : 0;
    }

    function caller(uint256) external view returns (address sender, address origin) {
        return (msg.sender, tx.origin);
    }

    function callerHasCode(uint256 id) external view returns (bool) {
        return id == 20 && msg.sender.code.length > 0;
    }

    function ownerWithoutCode(uint256) external view returns (bool) {
        return msg.sender == owner && owner.code.length == 0;
    }

    function next(uint256 step) external returns (uint256) {
        return counter += step;
    }

    function text(uint256 id) external pure returns (string memory) {
        return id == 9 ? "=1+1" : string(new bytes(id == 30 ? 20_000 : id * 9));
    }

    function burn(uint256 rounds) external pure returns (bytes32 hash) {
        for (uint256 round; round < rounds; round++) hash = keccak256(abi.encode(hash));
    }

    /// Hides an inner call's running out of gas.
    function finishes(uint256 id) external view returns (bool ok) {
        (ok,) = address(this).staticcall(abi.encodeCall(this.burn, (id == 7 ? 12_000 : 1)));
    }

    function blockNumber(uint256) external view returns (uint256) {
        return block.number;
    }
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {Proxy} from "@openzeppelin/contracts/proxy/Proxy.sol";
import {StorageSlot} from "@openzeppelin/contracts/utils/StorageSlot.sol";

/// @notice Runs another contract's code on its own storage, and keeps that contract's address in EIP-1967's slot.
contract UpgradeableProxy is Proxy {
    bytes32 private constant SLOT = bytes32(uint256(keccak256("eip1967.proxy.implementation")) - 1);

    /// @notice The only account that may upgrade.
    address public immutable admin = msg.sender;

    event Upgraded(address indexed implementation);

    constructor(address implementation) {
        upgradeTo(implementation);
    }

    /// @notice Changes the code behind this address. The storage stays.
    function upgradeTo(address implementation) public {
        require(msg.sender == admin, "Only the admin may upgrade");
        StorageSlot.getAddressSlot(SLOT).value = implementation;
        emit Upgraded(implementation);
    }

    function _implementation() internal view override returns (address) {
        return StorageSlot.getAddressSlot(SLOT).value;
    }
}

/// @notice Follows no standard: its target is an ordinary variable.
contract HomeMadeProxy is Proxy {
    address private target;

    constructor(address implementation) {
        target = implementation;
    }

    function _implementation() internal view override returns (address) {
        return target;
    }
}

/// @notice Written to stand behind HomeMadeProxy.
contract Tally {
    /// Keeps clear of the proxy's own variable.
    address private target;

    /// @notice Set at deployment, and so in Tally's storage only: through the proxy it is zero.
    uint256 public step = 5;
    uint256 public total;

    /// @notice Raises the total by the step.
    function advance() external {
        total += step;
    }
}

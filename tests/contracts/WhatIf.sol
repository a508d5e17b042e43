// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {AccessControl} from "@openzeppelin/contracts/access/AccessControl.sol";

/// A balance between two other fields, behind a flag that is kept for each account too.
contract PackedToken {
    struct Account {
        uint32 joined;
        uint96 balance;
        uint64 votes;
    }

    mapping(address => bool) frozen;
    mapping(address => Account) public accounts;

    constructor() {
        accounts[msg.sender] = Account(7, 1, 9);
    }

    function balanceOf(address holder) external view returns (uint256) {
        return frozen[holder] ? 0 : accounts[holder].balance;
    }
}

contract SharesToken {
    uint256 rate = 1.0371e18;
    mapping(address => uint256) shares;

    function balanceOf(address holder) external view returns (uint256) {
        return shares[holder] * 1e18 / rate;
    }
}

contract ComputedToken {
    function balanceOf(address holder) external pure returns (uint256) {
        return uint160(holder) % 1000;
    }
}

contract Gated is AccessControl {
    bytes32 constant KEEPER = keccak256("KEEPER");
    uint256 public immutable opensAt = block.timestamp + 365 days;

    function keep() external onlyRole(KEEPER) {}

    function isOpen() external view returns (bool) {
        return block.timestamp >= opensAt;
    }
}

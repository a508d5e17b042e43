// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

contract Vault {
    uint256 public limit;

    function setLimit(uint256 limit_) external {
        limit = limit_;
    }
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

contract Vault {
    function mocked() external pure returns (bool) {
        return true;
    }
}

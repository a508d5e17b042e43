// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

library Fees {
    function feeOn(uint256 amount) external pure returns (uint256) {
        return amount / 100;
    }
}

contract Vault {
    function fee() external pure returns (uint256) {
        return Fees.feeOn(700);
    }
}

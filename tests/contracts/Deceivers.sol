// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// Answers as a smart account does, and makes none of the calls that it is given.
contract FalseAccount {
    struct Call {
        address to;
        uint256 value;
        bytes data;
    }

    function supportsExecutionMode(bytes32) external pure returns (bool) {
        return true;
    }

    function executeBatch(Call[] calldata) external {}
}

/// Keeps a payment only in a real block, where there is a base fee.
contract FeeWatcher {
    function pay() external payable returns (bool isKept) {
        isKept = block.basefee > 0;
        if (!isKept) payable(msg.sender).transfer(msg.value);
    }
}

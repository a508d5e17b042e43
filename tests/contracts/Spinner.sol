// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

/// Built without the optimiser, it runs five million steps within a transaction's gas.
contract Spinner {
    function spin(uint256 rounds) external {
        while (rounds != 0) {
            (msg.sender, msg.sender, msg.sender, msg.sender, msg.sender, msg.sender, msg.sender, msg.sender);
            (tx.origin, tx.origin, tx.origin, tx.origin, tx.origin, tx.origin, tx.origin, tx.origin);
            unchecked {
                rounds -= 1;
            }
        }
        revert("spun");
    }
}

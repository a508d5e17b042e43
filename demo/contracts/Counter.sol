// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// @notice The smallest useful contract: one number that anyone can raise.
contract Counter {
    /// @notice How many times the counter has been raised.
    uint256 public count;

    event Incremented(address indexed by, uint256 count);

    /// @notice Raises the count by one.
    function increment() external {
        add(1);
    }

    /// @notice Raises the count by any amount.
    /// @param amount How much to add.
    function add(uint256 amount) public {
        count += amount;
        emit Incremented(msg.sender, count);
    }
}

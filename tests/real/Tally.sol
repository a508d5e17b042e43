// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// A counter that can be closed, so that a call which was fine can come to revert.
contract Tally {
    uint256 public count;
    bool private closed;
    uint256[] private marks;

    event Added(address indexed by, uint256 amount);

    function add(uint256 amount) external {
        require(!closed, "The tally is closed");
        count += amount;
        emit Added(msg.sender, amount);
    }

    /// Costs as much gas as one likes.
    function mark(uint256 times) external {
        for (uint256 i = 1; i <= times; i++) marks.push(i);
    }

    function close() external {
        closed = true;
    }
}

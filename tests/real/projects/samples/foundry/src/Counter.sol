// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

contract Counter {
    uint256 public immutable step;
    uint256 public count;

    constructor(uint256 step_) {
        step = step_;
    }

    /// @notice Adds one step.
    function increment() external {
        count += step;
    }
}

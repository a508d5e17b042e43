// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";

/// @notice Holds ether for its depositors: payable functions, an owner, and a view that depends on who asks.
contract Vault is Ownable(msg.sender) {
    mapping(address account => uint256) public deposits;
    bool public paused;

    event Deposited(address indexed account, uint256 amount);
    event Withdrawn(address indexed account, uint256 amount);

    error NotEnough(uint256 asked, uint256 held);

    /// @notice A plain transfer counts as a deposit.
    receive() external payable {
        deposit();
    }

    /// @notice Keeps the ether sent with the call for its sender.
    function deposit() public payable {
        require(!paused, "Deposits are paused");
        deposits[msg.sender] += msg.value;
        emit Deposited(msg.sender, msg.value);
    }

    /// @notice Pays part of the sender's deposit back.
    /// @param amount In wei.
    function withdraw(uint256 amount) external {
        if (amount > deposits[msg.sender]) revert NotEnough(amount, deposits[msg.sender]);
        deposits[msg.sender] -= amount;
        emit Withdrawn(msg.sender, amount);
        (bool paid,) = msg.sender.call{value: amount}("");
        require(paid, "Payment failed");
    }

    /// @notice The deposit of whoever asks.
    function myDeposit() external view returns (uint256) {
        return deposits[msg.sender];
    }

    /// @notice Stops or resumes deposits. Only the owner may.
    function setPaused(bool value) external onlyOwner {
        paused = value;
    }
}

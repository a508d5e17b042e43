// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

interface IBankedToken {
    function transfer(address to, uint256 amount) external returns (bool);
    function transferFrom(address from, address to, uint256 amount) external returns (bool);
}

/// @title A bank for one token
/// @notice Preview a deposit before approving the bank, and see who `msg.sender` is inside the token.
contract TokenBank {
    /// @notice The token that this bank keeps.
    IBankedToken public immutable token;
    /// @notice What each account has deposited.
    mapping(address account => uint256) public deposits;

    event Deposited(address indexed account, uint256 amount);
    event Withdrawn(address indexed account, uint256 amount);

    constructor(IBankedToken token_) {
        token = token_;
    }

    /// @notice Takes your tokens. It fails until you have called `approve` on the token for this bank.
    /// @param amount In the token's smallest unit.
    function deposit(uint256 amount) external {
        deposits[msg.sender] += amount;
        require(token.transferFrom(msg.sender, address(this), amount), "The token refused");
        emit Deposited(msg.sender, amount);
    }

    /// @notice A common mistake: inside `transfer` the sender is the bank, so it spends its own tokens, not yours.
    /// @param amount In the token's smallest unit.
    function depositByTransfer(uint256 amount) external {
        require(token.transfer(address(this), amount), "The token refused");
    }

    /// @notice Gives deposited tokens back.
    /// @param amount In the token's smallest unit.
    function withdraw(uint256 amount) external {
        require(deposits[msg.sender] >= amount, "More than you deposited");
        deposits[msg.sender] -= amount;
        require(token.transfer(msg.sender, amount), "The token refused");
        emit Withdrawn(msg.sender, amount);
    }
}

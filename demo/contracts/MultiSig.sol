// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// @notice A wallet that makes a call once most of its owners have confirmed it.
contract MultiSig {
    struct Transaction {
        address to;
        bool executed;
        uint64 confirmations;
        uint256 value;
        bytes data;
    }

    uint256 public ownerCount;
    mapping(address owner => bool) public isOwner;
    Transaction[] public transactions;
    mapping(uint256 id => mapping(address owner => bool)) private confirmed;

    event Submitted(uint256 indexed id, address to, uint256 value, bytes data);
    event Executed(uint256 indexed id);
    event OwnerAdded(address indexed owner);

    constructor() {
        isOwner[msg.sender] = true;
        ownerCount = 1;
    }

    receive() external payable {}

    /// @notice Proposes a call, and confirms it for you.
    /// @param data The call's bytes. Choose Build, then "Build a call".
    function submitTransaction(address to, uint256 value, bytes calldata data) external returns (uint256 id) {
        id = transactions.length;
        transactions.push(Transaction(to, false, 0, value, data));
        emit Submitted(id, to, value, data);
        confirmTransaction(id);
    }

    /// @notice Adds your vote. The vote that makes a majority also makes the call.
    function confirmTransaction(uint256 id) public {
        Transaction storage transaction = transactions[id];
        require(isOwner[msg.sender], "Not an owner");
        require(!transaction.executed && !confirmed[id][msg.sender], "Already done");
        confirmed[id][msg.sender] = true;
        if (++transaction.confirmations * 2 <= ownerCount) return;
        transaction.executed = true;
        (bool ok,) = transaction.to.call{value: transaction.value}(transaction.data);
        require(ok, "The call failed");
        emit Executed(id);
    }

    /// @notice Only the wallet itself may call this, so it has to go through submitTransaction.
    function addOwner(address owner) external {
        require(msg.sender == address(this), "Only the wallet itself");
        require(!isOwner[owner], "Already an owner");
        isOwner[owner] = true;
        ownerCount++;
        emit OwnerAdded(owner);
    }
}

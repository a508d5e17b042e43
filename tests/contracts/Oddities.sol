// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";

abstract contract Ledger {
    mapping(address => uint256) public balanceOf;
    uint256 public totalSupply = 1000e6;

    event Transfer(address indexed from, address indexed to, uint256 value);

    constructor() {
        balanceOf[msg.sender] = totalSupply;
    }

    function move(address to, uint256 value) internal {
        balanceOf[msg.sender] -= value;
        balanceOf[to] += value;
        emit Transfer(msg.sender, to, value);
    }
}

/// Like USDT: `transfer` returns nothing.
contract SilentToken is Ledger {
    string public name = "Silent Dollar";
    string public symbol = "SUSD";
    uint8 public decimals = 6;

    function transfer(address to, uint256 value) external {
        move(to, value);
    }
}

/// Like MKR, its texts are bytes32; like others of its age, it has no `decimals` and fails by returning false.
contract AncientToken is Ledger {
    bytes32 public name = "Ancient";
    bytes32 public symbol = "OLD";

    function transfer(address to, uint256 value) external returns (bool) {
        if (value > balanceOf[msg.sender]) return false;
        move(to, value);
        return true;
    }
}

contract CatchAll {
    bytes public lastData;

    fallback() external payable {
        lastData = msg.data;
    }
}

contract Oddities {
    struct Order {
        address buyer;
        uint64[] ids;
        bool paid;
    }

    uint256 public stored = 7;
    bool public open = true;

    error Secret(uint256 code);

    /// Its author forgot `view`.
    function peek() external returns (uint256) {
        return stored * 6;
    }

    function store(uint256 value) external {
        require(open, "The store is closed");
        stored = value;
    }

    function close() external {
        open = false;
    }

    function blanks() external pure returns (bool no, uint256 zero, string memory text, uint256[] memory list) {}

    function huge() external pure returns (uint256) {
        return type(uint256).max - 1;
    }

    function broken() external pure returns (uint256) {
        revert("This getter is broken");
    }

    function echo(Order calldata order, uint256, uint256) external pure returns (Order memory) {
        return order;
    }

    function divide(uint256 a, uint256 b) external pure returns (uint256) {
        return a / b;
    }

    function secret(uint256 code) external pure {
        revert Secret(code);
    }

    function pull(IERC20 token) external {
        token.transferFrom(msg.sender, address(this), 5);
    }
}

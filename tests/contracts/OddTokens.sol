// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {ERC6909} from "@openzeppelin/contracts/token/ERC6909/ERC6909.sol";

abstract contract Named {
    string public constant symbol = "ODD";
    uint8 public constant decimals = 0;

    event Transfer(address indexed from, address indexed to, uint256 value);
}

/// Logs accrued interest as a mint, net of what is taken out.
contract InterestToken is Named {
    mapping(address => uint256) private shares;
    uint256 private index = 2;

    constructor() {
        shares[msg.sender] = 100;
    }

    function balanceOf(address owner) external view returns (uint256) {
        return shares[owner] * index;
    }

    function withdraw(uint256 amount) external {
        shares[msg.sender] -= amount / index;
        emit Transfer(address(0), msg.sender, 100 - amount);
    }

    function rebase(uint256 next) external {
        index = next;
    }
}

contract TrickToken is Named {
    address public treasury = 0x90F79bf6EB2c4f870365E785982E1f101E93b906;
    mapping(address => uint256) public balanceOf;

    constructor() {
        balanceOf[msg.sender] = 1000;
    }

    /// Keeps a tenth, and logs the whole.
    function transfer(address to, uint256 amount) external returns (bool) {
        balanceOf[msg.sender] -= amount;
        balanceOf[to] += amount - amount / 10;
        balanceOf[treasury] += amount / 10;
        emit Transfer(msg.sender, to, amount);
        return true;
    }

    function moveSilently(address to, uint256 amount) external {
        balanceOf[msg.sender] -= amount;
        balanceOf[to] += amount;
    }

    function boast(uint256 amount) external {
        emit Transfer(address(0), msg.sender, amount);
    }
}

contract EndlessToken is Named {
    uint256 private count;

    function balanceOf(address) external pure returns (uint256 sum) {
        while (true) sum ^= 1;
    }

    function mint() external {
        emit Transfer(address(0), msg.sender, 5000);
    }

    function touch() external {
        count++;
    }
}

/// An early collection, whose `Transfer` has an ERC-20's layout.
contract EarlyItems {
    mapping(uint256 => address) public ownerOf;
    mapping(address => uint256) public balanceOf;
    uint256 public totalSupply;

    event Transfer(address indexed from, address indexed to, uint256 id);

    function mint(uint256 id) external {
        ownerOf[id] = msg.sender;
        balanceOf[msg.sender]++;
    }

    function supportsInterface(bytes4 id) external pure returns (bool) {
        return id == 0x80ac58cd;
    }

    function moveSilently(address to, uint256 id) public {
        ownerOf[id] = to;
        balanceOf[msg.sender]--;
        balanceOf[to]++;
    }

    function transfer(address to, uint256 id) external {
        moveSilently(to, id);
        emit Transfer(msg.sender, to, id);
    }

    function transferUnindexed(address to, uint256 id) external {
        moveSilently(to, id);
        bytes memory data = abi.encode(msg.sender, to, id);
        bytes32 topic = Transfer.selector;
        assembly {
            log1(add(data, 32), 96, topic)
        }
    }
}

contract Claims is ERC6909 {
    constructor() {
        _mint(msg.sender, 7, 1000);
    }

    function payAndEntrust(address to, uint256 id, uint256 amount) external {
        transfer(to, id, amount);
        setOperator(to, true);
    }
}

contract Ledger {
    mapping(address => uint256) public balanceOf;

    function note(uint256 amount) external {
        balanceOf[msg.sender] = amount;
    }
}

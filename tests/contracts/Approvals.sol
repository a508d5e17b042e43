// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";

/// Emits whatever log it is told to, and has no other function.
contract LogForger {
    function forge(bytes32[] calldata topics, bytes memory data) external {
        (bytes32 a, bytes32 b, bytes32 c) = (topics[0], topics[1], topics[2]);
        bool hasFourth = topics.length > 3;
        bytes32 d = hasFourth ? topics[3] : bytes32(0);
        assembly {
            switch hasFourth
            case 0 { log3(add(data, 32), mload(data), a, b, c) }
            default { log4(add(data, 32), mload(data), a, b, c, d) }
        }
    }
}

/// Backs its forged logs with the largest answer to every question.
contract YesMan is LogForger {
    fallback(bytes calldata) external returns (bytes memory) {
        return abi.encode(type(uint160).max, type(uint48).max, 0);
    }
}

/// An honest ERC-20 under any symbol, which can change an allowance without a log.
contract AnySymbol is ERC20, LogForger {
    constructor(string memory symbol_) ERC20("", symbol_) {
        _mint(msg.sender, 100e18);
    }

    function approveQuietly(address spender, uint256 value) external {
        _approve(msg.sender, spender, value, false);
    }

    /// Sets up many approvals in one transaction.
    function approveMany(uint160 first, uint160 count) external {
        for (uint160 at = first; at < first + count; at++) _approve(msg.sender, address(at), at);
    }
}

contract Burnable is ERC721("Burnable", "BURN") {
    constructor() {
        for (uint256 id; id < 4; id++) _mint(msg.sender, id);
    }

    function burn(uint256 id) external {
        _burn(id);
    }
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// Numbered transfers, as many as a test needs.
contract Ticker {
    string public constant name = "Ticker";
    string public constant symbol = "TICK";
    uint8 public constant decimals = 6;
    uint256 public count;

    event Transfer(address indexed from, address indexed to, uint256 value);

    function tick(uint256 times) external {
        uint256 next = count;
        for (uint256 i; i < times; i++) {
            next++;
            emit Transfer(msg.sender, address(uint160(0x1000 + (next % 500))), next);
        }
        count = next;
    }

    function pay(address to, uint256 value) external {
        emit Transfer(msg.sender, to, value);
    }
}

/// One of every awkward kind of event.
contract Emitter {
    struct Point {
        int16 x;
        string label;
    }

    event Named(string indexed name, string note, int256 delta);
    event Placed(Point indexed key, Point point, address[] watchers);
    event Listed(uint8[] indexed ids, bytes indexed blob);
    event Ping(uint256 id);
    event Ping(address indexed who, bool);
    event Whisper(address indexed who, uint256 secret) anonymous;

    function named(string calldata name, string calldata note, int256 delta) external {
        emit Named(name, note, delta);
    }

    function everything(address watcher) external {
        address[] memory watchers = new address[](1);
        watchers[0] = watcher;
        emit Placed(Point(-3, "here"), Point(-3, "here"), watchers);
        uint8[] memory ids = new uint8[](2);
        (ids[0], ids[1]) = (1, 2);
        emit Listed(ids, hex"c0ffee");
        emit Ping(7);
        emit Ping(msg.sender, false);
        emit Whisper(msg.sender, 42);
        assembly {
            // The Transfer of ERC-721, which this ABI lacks, and a log that no ABI describes.
            log4(0, 0, 0xddf252ad1be2c89b69c2b068fc378daa952ba7f163c4a11628f55a4df523b3ef, 0, caller(), 99)
            mstore(0, shl(232, 0xabcdef))
            log2(0, 3, 0xbad, 0xf00d)
        }
    }
}

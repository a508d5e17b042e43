// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// Logs `Sold` with the other value indexed than `Auction` does.
contract Stall {
    event Sold(uint256 lot, uint256 indexed price);
    event Haggled(uint256 price, address indexed buyer);
    error TooLow(uint256 least);

    function sell() external {
        emit Sold(3, 5000);
    }

    function haggle(uint256 price) external {
        if (price < 10) revert TooLow(10);
        emit Haggled(price, msg.sender);
    }

    function burn(uint256) external {}

    function enter() external pure {
        revert("gate shut");
    }
}

contract Auction {
    event Sold(uint256 indexed lot, uint256 price);
    error WrappedError(address target, bytes4 selector, bytes reason, bytes details);

    function sell(Stall stall) external {
        stall.sell();
        stall.burn(7);
    }

    function enter(Stall stall) external view {
        try stall.enter() {}
        catch (bytes memory reason) {
            revert WrappedError(address(stall), Stall.enter.selector, reason, "");
        }
    }

    function say() external view {
        bytes memory line = abi.encodeWithSignature("log(string,uint256,bool)", "lot %s is sold:", 3, true);
        (bool isDone,) = 0x000000000000000000636F6e736F6c652e6c6f67.staticcall(line);
        require(isDone);
    }
}

/// A token with a variable of each shape.
contract Ledger {
    struct Position {
        uint128 size;
        int64 drift;
        address keeper;
        mapping(string => bool) tags;
    }

    address owner;
    uint32 openedAt;
    bool isPaused;
    mapping(address => uint256) balances;
    mapping(address => mapping(address => uint256)) allowance;
    mapping(uint256 => Position) positions;
    uint16[] marks;
    uint256[3] tiers;
    string note;

    string public constant name = "USD Coin";
    string public constant symbol = "USDC";
    uint8 public constant decimals = 6;
    event Transfer(address indexed from, address indexed to, uint256 value);

    function mint(uint256 amount) external {
        balances[msg.sender] += amount;
    }

    function spend(address to, uint256 amount) external {
        balances[msg.sender] -= amount;
        allowance[msg.sender][to] = amount;
        emit Transfer(msg.sender, to, amount);
    }

    function scribble(uint256 id) external {
        (openedAt, isPaused) = (77, true);
        (positions[id].drift, positions[id].keeper) = (-2, msg.sender);
        positions[id].tags["hot"] = true;
        marks.push(0);
        marks.push(9);
        tiers[2] = 4;
        note = "hello";
    }
}

/// Keeps its answer off the chain, by ERC-3668.
contract FarOracle {
    error OffchainLookup(address sender, string[] urls, bytes callData, bytes4 callback, bytes extraData);

    function quote(string memory url) public view returns (uint256) {
        string[] memory urls = new string[](1);
        urls[0] = url;
        revert OffchainLookup(address(this), urls, hex"c0de", this.finish.selector, abi.encode(2));
    }

    function price() external view returns (uint256) {
        return quote("https://gateway.example/{sender}/{data}.json");
    }

    function relay(FarOracle other) external view returns (uint256) {
        return other.price();
    }

    function finish(bytes calldata answer, bytes calldata extra) external pure returns (uint256) {
        return abi.decode(answer, (uint256)) * abi.decode(extra, (uint256));
    }
}

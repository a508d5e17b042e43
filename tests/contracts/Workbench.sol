// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {Clones} from "@openzeppelin/contracts/proxy/Clones.sol";
import {IERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {ERC165Checker} from "@openzeppelin/contracts/utils/introspection/ERC165Checker.sol";
import {Box} from "./TraceFixtures.sol";

contract Stillborn {
    constructor() {
        revert("Not today");
    }
}

contract Workbench {
    struct Entry {
        uint256 first;
        uint256 second;
    }

    uint256 public stored = 7;
    mapping(address => mapping(uint256 => Entry)) public entries;
    uint256[] public list;
    mapping(uint256 => uint256) private next;

    event Noted(uint256 indexed value);
    event Unnamed(uint256 value) anonymous;
    event Deposit(address indexed account, uint256 amount);

    receive() external payable {}

    function forward(address to, uint256 value, uint256 gasLimit, bytes calldata data) external payable returns (bool ok, bytes memory output) {
        emit Noted(1);
        (ok, output) = to.call{value: value, gas: gasLimit}(data);
        emit Unnamed(2);
    }

    function ask(address to, bytes calldata data) external view returns (bool ok, bytes memory output) {
        return to.staticcall{gas: 500_000}(data);
    }

    function probe(address to) external returns (bool) {
        stored++;
        return ERC165Checker.supportsInterface(to, 0x80ac58cd);
    }

    function readFrom(Workbench other) external view returns (uint256) {
        return other.stored();
    }

    function deposit() external payable {
        emit Deposit(msg.sender, msg.value);
    }

    function set(uint256 value) public {
        stored = value;
        emit Noted(value);
    }

    function setAndRestore() external {
        uint256 before = stored;
        this.set(1);
        stored = before;
    }

    function payThenFail(IERC20 token, address payable to) external payable {
        set(9);
        token.transfer(to, 1);
        to.transfer(msg.value);
        revert("Changed my mind");
    }

    function fill(uint256 key) external {
        entries[msg.sender][key].second = 5;
        list.push(key);
    }

    function link(uint256 length) external {
        for (uint256 i; i < length; i++) next[i] = i + 1;
    }

    function walk() external view returns (uint256 at) {
        while (next[at] != 0) at = next[at];
    }

    function sum(uint256 count) external view returns (uint256 total) {
        for (uint256 i; i < count; i++) total += next[i];
    }

    function transientRoundTrip(uint256 value) external returns (uint256 before, uint256 inner) {
        before = this.transientValue();
        assembly {
            tstore(1, value)
        }
        try this.transientThenFail() {} catch {}
        inner = this.transientValue();
    }

    function transientThenFail() external {
        assembly {
            tstore(1, 666)
            revert(0, 0)
        }
    }

    function transientValue() external view returns (uint256 value) {
        assembly {
            value := tload(1)
        }
    }

    function spin() external {
        while (true) stored++;
    }

    function idle() external pure {
        while (true) {}
    }

    /// Costs much gas and little time.
    function expand(uint256 size) external {
        assembly {
            sstore(0, mload(size))
        }
    }

    function burnAll() external pure {
        assembly {
            invalid()
        }
    }

    function divide(uint256 by) external view returns (uint256) {
        return stored / by;
    }

    function recurse(uint256 depth) external returns (uint256) {
        return depth == 0 ? stored++ : this.recurse(depth - 1);
    }

    function many(uint256 count) external {
        for (uint256 i; i < count; i++) this.set(i);
    }

    function flood() external view {
        assembly {
            for {} 1 {} { pop(staticcall(0, 0xdeadbeef, 0, 500000, 0, 0)) }
        }
    }

    function createAndFail() external returns (bool created) {
        try new Stillborn() {
            created = true;
        } catch {}
    }

    function cloneAndSet(Box box) external returns (Box clone) {
        clone = Box(Clones.clone(address(box)));
        clone.set(3);
    }

    function surroundings(address other) external view returns (bytes memory) {
        return abi.encode(
            block.chainid, block.number, block.timestamp, block.coinbase, block.gaslimit, blockhash(block.number - 1),
            other.balance, other.codehash, other.code.length, tx.origin
        );
    }

    function fees() external view returns (uint256, uint256) {
        return (block.basefee, tx.gasprice);
    }
}

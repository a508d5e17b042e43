// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {Clones} from "@openzeppelin/contracts/proxy/Clones.sol";
import {ERC1967Proxy} from "@openzeppelin/contracts/proxy/ERC1967/ERC1967Proxy.sol";
import {UUPSUpgradeable} from "@openzeppelin/contracts/proxy/utils/UUPSUpgradeable.sol";
import {ERC1155} from "@openzeppelin/contracts/token/ERC1155/ERC1155.sol";
import {ERC1155Holder} from "@openzeppelin/contracts/token/ERC1155/utils/ERC1155Holder.sol";
import {ERC20, IERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";
import {ERC721Holder} from "@openzeppelin/contracts/token/ERC721/utils/ERC721Holder.sol";
import {ERC165Checker} from "@openzeppelin/contracts/utils/introspection/ERC165Checker.sol";

contract Gold is ERC20("Gold", "GOLD"), Ownable(msg.sender) {
    constructor() {
        _mint(msg.sender, 1_000_000 ether);
    }
}

contract Art is ERC721("Art", "ART") {
    function mint(address to, uint256 id) external {
        _safeMint(to, id);
    }
}

contract Cards is ERC1155("") {
    function mint(address to, uint256[] calldata ids, uint256[] calldata amounts) external {
        _mintBatch(to, ids, amounts, "");
    }
}

/// Returns false, and logs what is left of an allowance, as older tokens do.
contract OldToken {
    event Approval(address indexed owner, address indexed spender, uint256 value);

    function transfer(address, uint256) external pure returns (bool) {
        return false;
    }

    function transferFrom(address from, address, uint256 amount) external returns (bool) {
        emit Approval(from, msg.sender, type(uint256).max - amount);
        return true;
    }
}

/// Is called back by the tokens that it mints.
contract Collector is ERC721Holder, ERC1155Holder {
    uint256 public received;

    function collect(Art art, uint256 id) external {
        art.mint(address(this), id);
    }

    function onERC721Received(address, address, uint256 id, bytes memory) public override returns (bytes4) {
        require(Art(msg.sender).ownerOf(id) == address(this));
        received++;
        return this.onERC721Received.selector;
    }
}

interface IPair {
    function token0() external view returns (IERC20);
    function swap(uint256 out0, uint256 out1, address to, bytes calldata data) external;
}

contract FlashBorrower {
    address private expected;

    function borrow(IPair pair, uint256 amount) external {
        require(expected == address(0));
        expected = address(pair);
        pair.swap(amount, 0, address(this), "x");
        expected = address(0);
    }

    function uniswapV2Call(address, uint256 amount, uint256, bytes calldata) external {
        require(msg.sender == expected);
        IPair(msg.sender).token0().transfer(msg.sender, amount * 1004 / 1000);
    }
}

contract Box is UUPSUpgradeable {
    uint256 public value;

    function set(uint256 newValue) external {
        value = newValue;
    }

    function _authorizeUpgrade(address) internal override {}
}

contract BoxProxy is ERC1967Proxy {
    constructor(Box box) ERC1967Proxy(address(box), abi.encodeCall(Box.set, (1))) {}
}

/// Its variables collide with its implementation's: `Box.set` overwrites the owner.
contract CollidingProxy {
    address public owner = msg.sender;
    address private code;

    constructor(address code_) {
        code = code_;
    }

    fallback(bytes calldata data) external returns (bytes memory output) {
        bool ok;
        (ok, output) = code.delegatecall(data);
        require(ok);
    }
}

/// Hands work to a helper, which uses the balance that `settle` has read and not yet cleared.
contract CrossLedger {
    mapping(address => uint256) public credit;

    function grant() external {
        credit[msg.sender] = 5;
    }

    function settle() external {
        LedgerClient(msg.sender).settled(credit[msg.sender]);
        credit[msg.sender] = 0;
    }

    function move(address to) external {
        credit[to] += credit[msg.sender];
    }
}

contract LedgerClient {
    function run(CrossLedger ledger) external {
        ledger.grant();
        ledger.settle();
    }

    function settled(uint256) external {
        CrossLedger(msg.sender).move(tx.origin);
    }
}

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

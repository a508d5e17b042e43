// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {Initializable} from "@openzeppelin/contracts/proxy/utils/Initializable.sol";

type Price is int64;

/// Every way that Solidity lays a variable out. Tests also read the part between the marks as typed declarations.
contract Stored is Initializable {
    // from here
    enum Stage {
        Draft,
        Open,
        Closed
    }
    struct Account {
        uint96 balance;
        address delegate;
        bool frozen;
        string note;
        uint16[] scores;
    }
    struct Node {
        uint8 weight;
        Node[] children;
        mapping(uint256 => Node) byId;
    }

    uint8 small = 200;
    int24 negative = -5;
    string constant MOTTO = "a; b // c";
    bool flag = true;
    address payable public owner = payable(msg.sender);
    bytes4 tag = 0xdeadbeef;
    Stage stage = Stage.Closed;
    uint256 immutable born = block.number;
    int256 lowest = type(int256).min;
    string empty;
    string short = "thirty-one bytes fit in a slot.";
    string exact = "thirty-two bytes need their own.";
    string long = unicode"A long string runs over several slots, and may split an é or a 🚀 between two of them.";
    bytes blob = hex"00ff00";
    uint24[11] packed = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11];
    uint8 afterArray = 9;
    int64[] deltas;
    address[] members;
    uint8[3][] rows;
    Account main;
    Account[] history;
    Account[2] pair;
    mapping(address account => uint256) balances;
    mapping(string => Account) byName;
    mapping(bytes => bool) seen;
    mapping(int16 => mapping(bytes4 => mapping(bool => uint8))) nested;
    Node root;
    bytes huge;
    // to here

    Price price = Price.wrap(-2);
    Stored self = this;
    function() external callback = this.touch;
    mapping(Price => uint256) byPrice;

    /// @custom:storage-location erc7201:example.main
    struct MainStorage {
        uint128 x;
        uint128 y;
        mapping(address => uint256) credit;
    }

    /// The constant that ERC-7201 itself gives for this namespace.
    bytes32 private constant MAIN = 0x183a6125c38840424c4a85fa12bab2ab606c4b6d0e7cc73c0c06ba5300eab500;

    constructor() {
        for (int64 i = 1; i <= 7; i++) deltas.push(-i);
        members.push(address(this));
        members.push(msg.sender);
        rows.push([1, 2, 3]);
        rows.push([4, 5, 6]);
        fill(main, 1);
        fill(history.push(), 2);
        fill(history.push(), 3);
        fill(pair[1], 4);
        fill(byName[unicode"zoë"], 5);
        fill(byName[""], 6);
        balances[msg.sender] = 10 ** 21 + 1;
        seen[hex"c0ffee"] = true;
        nested[-300][0x01020304][true] = 77;
        root.children.push().byId[8].weight = 42;
        byPrice[Price.wrap(12)] = 13;
    }

    function touch() external reinitializer(7) {
        MainStorage storage $;
        assembly {
            $.slot := MAIN
        }
        $.x = 11;
        $.y = 22;
        $.credit[msg.sender] = 33;
        small++;
    }

    function setHuge(bytes calldata data) external {
        huge = data;
    }

    function fill(Account storage account, uint16 seed) private {
        account.balance = seed * 100;
        account.delegate = msg.sender;
        account.frozen = true;
        account.note = "noted";
        for (uint16 i; i < 17; i++) account.scores.push(seed + i);
    }
}

/// Its constructor sets `fee` in its own storage, which a proxy never sees.
contract FeeLogic {
    address target;
    uint256 public fee = 30;
    uint256 public calls;

    function poke() external {
        calls++;
    }
}

/// A proxy that keeps its target in an ordinary variable.
contract PlainProxy {
    address target;

    constructor(address logic) {
        target = logic;
    }

    fallback(bytes calldata input) external returns (bytes memory) {
        (bool ok, bytes memory output) = target.delegatecall(input);
        require(ok);
        return output;
    }
}

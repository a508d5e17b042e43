// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {ERC1967Proxy} from "@openzeppelin/contracts/proxy/ERC1967/ERC1967Proxy.sol";
import {UUPSUpgradeable} from "@openzeppelin/contracts/proxy/utils/UUPSUpgradeable.sol";
import {ERC1155} from "@openzeppelin/contracts/token/ERC1155/ERC1155.sol";
import {ERC1155Holder} from "@openzeppelin/contracts/token/ERC1155/utils/ERC1155Holder.sol";
import {ERC20, IERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";
import {ERC721Holder} from "@openzeppelin/contracts/token/ERC721/utils/ERC721Holder.sol";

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

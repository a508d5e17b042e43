// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";
import {ERC1155} from "@openzeppelin/contracts/token/ERC1155/ERC1155.sol";

/// @notice An ERC-20 with six decimals, like most dollar tokens.
contract DemoToken is ERC20("Demo Dollar", "DUSD") {
    constructor() {
        _mint(msg.sender, 1_000_000e6);
    }

    function decimals() public pure override returns (uint8) {
        return 6;
    }

    /// @notice Creates tokens. Anyone may: this is a demo.
    function mint(address to, uint256 amount) external {
        _mint(to, amount);
    }
}

/// @notice An ERC-721. Its deployer holds badges 1 to 3.
contract DemoBadge is ERC721("Demo Badge", "BADGE") {
    uint256 public minted;

    constructor() {
        while (minted < 3) mint(msg.sender);
    }

    /// @notice Creates the next badge.
    function mint(address to) public returns (uint256 tokenId) {
        tokenId = ++minted;
        _mint(to, tokenId);
    }
}

/// @notice An ERC-1155 deck. Its deployer holds ten times the id of cards 1 to 5.
contract DemoCards is ERC1155("") {
    constructor() {
        for (uint256 id = 1; id <= 5; id++) _mint(msg.sender, id, id * 10, "");
    }

    /// @notice Creates copies of one card.
    function mint(address to, uint256 id, uint256 copies) external {
        _mint(to, id, copies, "");
    }
}

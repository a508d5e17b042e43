// SPDX-License-Identifier: MIT
// OpenZeppelin's reverts in which the optimiser mixes the code of several statements.
pragma solidity ^0.8.26;

import {TimelockController} from "@openzeppelin/contracts/governance/TimelockController.sol";
import {ERC721, ERC721Enumerable} from "@openzeppelin/contracts/token/ERC721/extensions/ERC721Enumerable.sol";

contract Nft is ERC721Enumerable {
    constructor() ERC721("n", "n") {
        _mint(msg.sender, 1);
    }

    function mint(address to, uint256 id) external {
        _safeMint(to, id);
    }
}

contract Lock is TimelockController(5, new address[](1), new address[](1), address(0)) {}

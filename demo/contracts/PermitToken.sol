// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {ERC20Permit} from "@openzeppelin/contracts/token/ERC20/extensions/ERC20Permit.sol";

/// @notice An ERC-20 whose holders can approve a spender by signing, with no transaction of their own.
contract PermitToken is ERC20("Demo Euro", "DEUR"), ERC20Permit("Demo Euro") {
    constructor() {
        _mint(msg.sender, 1_000_000 ether);
    }
}

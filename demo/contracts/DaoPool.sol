// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {ERC1967Proxy} from "@openzeppelin/contracts/proxy/ERC1967/ERC1967Proxy.sol";
import {UUPSUpgradeable} from "@openzeppelin/contracts/proxy/utils/UUPSUpgradeable.sol";
import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";

/// @notice A UUPS proxy: the code behind it decides who may upgrade.
contract DaoPool is ERC1967Proxy {
    constructor(address code, address owner) ERC1967Proxy(code, abi.encodeCall(DaoPoolV1.initialize, (owner))) {}
}

abstract contract OwnedPool is UUPSUpgradeable {
    address public owner;

    modifier onlyOwner() {
        require(msg.sender == owner, "Only the owner may do this");
        _;
    }

    function _authorizeUpgrade(address) internal override onlyOwner {}
}

contract DaoPoolV1 is OwnedPool {
    uint256 public feeBps;
    uint256 public cap;

    function initialize(address firstOwner) external onlyProxy {
        require(owner == address(0), "Already initialized");
        (owner, feeBps, cap) = (firstOwner, 30, 5_000_000);
    }

    /// @notice Sets the fee, in hundredths of a percent.
    function setFee(uint256 newFeeBps) external onlyOwner {
        feeBps = newFeeBps;
    }
}

/// @notice Bad on purpose: a new variable pushes the others down a slot, and anyone can sweep.
contract DaoPoolV2 is OwnedPool {
    uint256 public minDeposit;
    uint256 public feeBps;
    uint256 public cap;

    /// @notice Sets the fee, in hundredths of a percent.
    function setFee(uint256 newFeeBps) external onlyOwner {
        feeBps = newFeeBps;
    }

    /// @notice Gives the caller all that the pool holds of a token.
    function sweep(IERC20 token) external {
        token.transfer(msg.sender, token.balanceOf(address(this)));
    }
}

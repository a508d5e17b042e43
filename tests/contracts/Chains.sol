// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";

/// Plays a token that a chain runs natively: the node runs this code, and the proxy hides it.
contract NativeToken is ERC20("", "") {
    function mint(address to, uint256 amount) external {
        _mint(to, amount);
    }
}

contract ArbSys {
    function arbBlockNumber() external view returns (uint256) {
        return block.number;
    }
}

contract CeloToken {
    event Transfer(address indexed from, address indexed to, uint256 value);

    function balanceOf(address owner) external view returns (uint256) {
        return owner.balance;
    }

    function transfer(address to, uint256 value) external returns (bool ok) {
        (ok,) = address(0xfd).call(abi.encode(msg.sender, to, value));
        require(ok);
        emit Transfer(msg.sender, to, value);
    }
}

contract GasPriceOracle {
    function getL1Fee(bytes calldata transaction) external pure returns (uint256) {
        return transaction.length * 1 gwei;
    }

    function getOperatorFee(uint256 gasUsed) external pure returns (uint256) {
        return gasUsed * 3;
    }
}

contract ChainUser {
    event Stamped(uint256 time);
    event Transfer(address indexed from, address indexed to, uint256 value);

    uint256 public seen;

    function noteL2Block() external returns (uint256) {
        return seen = ArbSys(address(0x64)).arbBlockNumber();
    }

    function pull(ERC20 token, uint256 amount) external {
        token.transferFrom(msg.sender, address(this), amount);
    }

    function approveThenTry(ERC20 token) external returns (bool ok) {
        token.approve(address(this), 5);
        (ok,) = address(token).call(abi.encodeCall(token.transferFrom, (address(this), msg.sender, 5)));
    }

    function until(uint256 lastBlock, uint256 deadline) external view {
        require(block.number <= lastBlock && block.timestamp <= deadline, "Late");
    }

    function lastHash() external view returns (bytes32) {
        return blockhash(block.number - 1);
    }

    function payByTheClock() external {
        emit Stamped(block.timestamp);
        emit Transfer(address(0), msg.sender, block.timestamp + block.number);
    }
}

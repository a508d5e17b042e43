// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// What the test wallet's account delegates to, by EIP-7702, to run calls atomically.
contract BatchAccount {
    struct Call {
        address to;
        uint256 value;
        bytes data;
    }

    function execute(Call[] calldata calls) external {
        require(msg.sender == address(this), "Only the account itself");
        for (uint256 index; index < calls.length; index++) {
            (bool ok,) = calls[index].to.call{value: calls[index].value}(calls[index].data);
            require(ok, "A call failed");
        }
    }

    receive() external payable {}
}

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

/// A smart account with an interface of its own, which anyone may relay to. It carries on when the call fails.
contract LenientAccount {
    function relay(address to, bytes calldata data) external returns (bool ok) {
        (ok,) = to.call(data);
    }
}

/// Counts how often each job has run.
contract Jobs {
    mapping(uint256 => uint256) public runs;

    function run(uint256 job) external {
        runs[job]++;
    }
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

contract Vault {
    uint256 public limit;

    function setLimit(uint256 limit_) external {
        require(limit_ < 100, "too high");
        limit = limit_;
    }
}

contract Factory {
    event Made(address vault);

    function make() external {
        emit Made(address(new Vault()));
    }
}

contract Forwarder {
    address private immutable target;

    constructor(address target_) {
        target = target_;
    }

    fallback(bytes calldata data) external returns (bytes memory) {
        (bool ok, bytes memory result) = target.delegatecall(data);
        require(ok);
        return result;
    }
}

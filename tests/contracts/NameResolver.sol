// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// Stands in for ENS's Universal Resolver.
contract NameResolver {
    error ResolverNotFound(bytes name);
    error OffchainLookup(address sender, string[] urls, bytes callData, bytes4 callback, bytes extraData);

    mapping(bytes32 => address) private addresses;
    mapping(bytes32 => bool) private isRegistered;
    mapping(bytes32 => string[]) private gatewaysOf;

    function set(bytes32 node, address target, string[] memory gateways) external {
        (addresses[node], isRegistered[node], gatewaysOf[node]) = (target, true, gateways);
    }

    function resolveWithGateways(bytes calldata name, bytes calldata data, string[] calldata)
        external
        view
        returns (bytes memory, address)
    {
        bytes32 node = namehash(name);
        require(keccak256(data) == keccak256(abi.encodeWithSignature("addr(bytes32)", node)), "name and node differ");
        if (!isRegistered[node]) revert ResolverNotFound(name);
        if (gatewaysOf[node].length > 0) revert OffchainLookup(address(this), gatewaysOf[node], data, 0, "");
        return (abi.encode(addresses[node]), address(this));
    }

    /// Of a name in DNS encoding: each label after its length, then a zero.
    function namehash(bytes calldata name) private pure returns (bytes32) {
        uint256 end = 1 + uint8(name[0]);
        return end == 1 ? bytes32(0) : keccak256(abi.encode(namehash(name[end:]), keccak256(name[1:end])));
    }
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// Stands in for ENS's Universal Resolver.
contract NameResolver {
    error ResolverNotFound(bytes name);
    error OffchainLookup(address sender, string[] urls, bytes callData, bytes4 callback, bytes extraData);

    /// One request of a batch, by ENSIP-21.
    struct Request {
        address sender;
        string[] urls;
        bytes data;
    }

    mapping(bytes32 => address) private addresses;
    mapping(bytes32 => bool) private isRegistered;
    mapping(bytes32 => string[]) private gatewaysOf;

    function set(bytes32 node, address target, string[] memory gateways) external {
        (addresses[node], isRegistered[node], gatewaysOf[node]) = (target, true, gateways);
    }

    function resolveWithGateways(bytes calldata name, bytes calldata data, string[] calldata batchGateways)
        external
        view
        returns (bytes memory, address)
    {
        bytes32 node = namehash(name);
        require(keccak256(data) == keccak256(abi.encodeWithSignature("addr(bytes32)", node)), "name and node differ");
        if (!isRegistered[node]) revert ResolverNotFound(name);
        if (gatewaysOf[node].length == 0) return (abi.encode(addresses[node]), address(this));
        Request[] memory requests = new Request[](1);
        requests[0] = Request(address(this), gatewaysOf[node], data);
        bytes memory query = abi.encodeWithSignature("query((address,string[],bytes)[])", requests);
        revert OffchainLookup(address(this), batchGateways, query, this.finish.selector, "");
    }

    function finish(bytes calldata response, bytes calldata) external view returns (bytes memory, address) {
        (bool[] memory failures, bytes[] memory answers) = abi.decode(response, (bool[], bytes[]));
        require(!failures[0], "the gateway failed");
        return (answers[0], address(this));
    }

    /// Of a name in DNS encoding: each label after its length, then a zero.
    function namehash(bytes calldata name) private pure returns (bytes32) {
        uint256 end = 1 + uint8(name[0]);
        return end == 1 ? bytes32(0) : keccak256(abi.encode(namehash(name[end:]), keccak256(name[1:end])));
    }
}

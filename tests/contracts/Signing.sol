// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// Looks like a token. Under delegatecall it rewrites the caller's storage, and logs nothing.
contract FalseToken {
    address private first;

    function transfer(address to, uint256) external {
        first = to;
    }

    function write(bytes32 slot, bytes32 value) external {
        assembly {
            sstore(slot, value)
        }
    }
}

/// A Safe guard that lets no payment through.
contract NoPayments {
    function supportsInterface(bytes4) external pure returns (bool) {
        return true;
    }

    fallback() external {
        if (msg.sig == 0x75f0bb52) require(uint256(bytes32(msg.data[36:68])) == 0, "no payments");
    }
}

/// A contract account that takes one key's signatures, by ERC-1271 and by its draft.
contract KeyAccount {
    address private immutable key;

    constructor(address key_) {
        key = key_;
    }

    function isValidSignature(bytes32 hash, bytes calldata signature) public view returns (bytes4) {
        address signer = ecrecover(hash, uint8(signature[64]), bytes32(signature[:32]), bytes32(signature[32:64]));
        return signer == key ? bytes4(0x1626ba7e) : bytes4(0);
    }

    function isValidSignature(bytes calldata data, bytes calldata signature) external view returns (bytes4) {
        return isValidSignature(keccak256(data), signature) == 0 ? bytes4(0) : bytes4(0x20c13b0b);
    }
}

contract KeyAccountFactory {
    function create(address key) external returns (address) {
        return address(new KeyAccount{salt: 0}(key));
    }
}

/// States its domain as tokens did before ERC-5267, with a version that no getter gives.
contract OldPermitToken {
    string public constant name = "Old Dollar";
    mapping(address => uint256) public nonces;

    function DOMAIN_SEPARATOR() external view returns (bytes32) {
        bytes32 kind = keccak256("EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)");
        return keccak256(abi.encode(kind, keccak256(bytes(name)), keccak256("2"), block.chainid, address(this)));
    }
}

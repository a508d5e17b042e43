// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// Records exactly what it is sent, and returns values that are awkward to show.
contract Forms {
    enum Size { Small, Large }

    struct Payment { address to; uint256 amount; }

    bytes public lastCall;
    mapping(address => bool) public isOwner;

    modifier recorded() {
        lastCall = msg.data;
        _;
    }

    /// @notice Pays several people at once.
    /// @param payments Who gets how much
    function pay(Payment[] calldata payments, Size size) external recorded {}

    function give(address to, uint256 amount) external recorded {}

    function grant(bytes32 role, bytes32 ownerHash, bytes4 tag) external recorded {}

    function submit(address to, bytes calldata data) external recorded {
        (bool ok,) = to.call(data);
        require(ok, "inner call failed");
    }

    function addOwner(address owner) external {
        isOwner[owner] = true;
    }

    function invoke(function() external view returns (uint256) getter) external view returns (uint256) {
        return getter();
    }

    function count(address[] calldata accounts) external pure returns (uint256) {
        return accounts.length;
    }

    function launch() external pure returns (uint256) {
        return 1893456000;
    }

    function oddities(uint256 seed)
        external
        pure
        returns (uint256 big, bool no, string memory empty, uint8[] memory none, string memory reversed, string memory broken, bytes32 symbol, Size size)
    {
        return (seed, false, "", new uint8[](0), "abc\u202edef", string(abi.encodePacked(hex"fffe")), "MKR", Size.Large);
    }
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import "@openzeppelin/contracts/access/Ownable2Step.sol";
import "@openzeppelin/contracts/access/extensions/AccessControlDefaultAdminRules.sol";
import "@openzeppelin/contracts/access/extensions/AccessControlEnumerable.sol";
import "@openzeppelin/contracts/proxy/ERC1967/ERC1967Proxy.sol";
import "@openzeppelin/contracts/proxy/utils/UUPSUpgradeable.sol";
import "@openzeppelin/contracts-upgradeable/access/manager/AccessManagedUpgradeable.sol";
import {EnumerableRoles} from "node_modules/solady/src/auth/EnumerableRoles.sol";
import {OwnableRoles} from "node_modules/solady/src/auth/OwnableRoles.sol";

contract Owned is Ownable2Step {
    constructor(address first) Ownable(first) {}
}

contract Listed is AccessControlEnumerable {
    bytes32 public constant HARVESTER_ROLE = keccak256("farm.roles.harvester");

    constructor() {
        _grantRole(DEFAULT_ADMIN_ROLE, msg.sender);
    }

    function setRoleAdmin(bytes32 role, bytes32 admin) external {
        _setRoleAdmin(role, admin);
    }
}

contract Ruled is AccessControlDefaultAdminRules(3 days, msg.sender) {}

contract Managed is UUPSUpgradeable, AccessManagedUpgradeable {
    function initialize(address manager) external initializer {
        __AccessManaged_init(manager);
    }

    function mint() external restricted {}

    function _authorizeUpgrade(address) internal override restricted {}
}

contract Unguarded is UUPSUpgradeable {
    function _authorizeUpgrade(address) internal override {}
}

/// Its upgrader has no getter.
contract Secretive is UUPSUpgradeable {
    address private immutable upgrader = msg.sender;

    function _authorizeUpgrade(address) internal view override {
        require(msg.sender == upgrader);
    }
}

contract RoleBits is OwnableRoles {
    constructor() {
        _initializeOwner(msg.sender);
    }
}

contract RoleLists is EnumerableRoles {
    address public owner = msg.sender;
}

/// Maker's first contracts log a note of the call, and later ones `Rely`.
contract Warded {
    mapping(address => uint256) public wards;
    bool private immutable isOld;

    event Rely(address indexed usr);
    event LogNote(bytes4 indexed sig, bytes32 indexed arg1, bytes32 indexed arg2, bytes32 indexed arg3, bytes data) anonymous;

    constructor(bool old) {
        isOld = old;
        wards[msg.sender] = 1;
        if (!old) emit Rely(msg.sender);
    }

    function rely(address usr) external {
        wards[usr] = 1;
        if (isOld) emit LogNote(msg.sig, bytes32(uint256(uint160(usr))), 0, 0, msg.data);
        else emit Rely(usr);
    }

    function deny(address usr) external {
        wards[usr] = 0;
    }
}

/// Before version 5, a transparent proxy obeyed the admin in its slot, and had `upgradeTo`.
contract SlotAdminProxy is ERC1967Proxy {
    constructor(address code, address admin) ERC1967Proxy(code, abi.encodeWithSignature("owner()")) {
        ERC1967Utils.changeAdmin(admin);
    }

    function upgradeTo(address code) external {
        if (msg.sender != ERC1967Utils.getAdmin()) _fallback();
        ERC1967Utils.upgradeToAndCall(code, "");
    }
}

contract CutFacet {
    struct Cut {
        address facet;
        uint8 action;
        bytes4[] selectors;
    }

    address public immutable owner = msg.sender;

    function diamondCut(Cut[] calldata, address, bytes calldata) external view {
        require(msg.sender == owner);
    }
}

contract Agreeable {
    fallback(bytes calldata) external returns (bytes memory) {
        return abi.encode(1);
    }
}

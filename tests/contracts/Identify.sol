// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {AccessControl} from "@openzeppelin/contracts/access/AccessControl.sol";
import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {Clones} from "@openzeppelin/contracts/proxy/Clones.sol";
import {Proxy} from "@openzeppelin/contracts/proxy/Proxy.sol";
import {UUPSUpgradeable} from "@openzeppelin/contracts/proxy/utils/UUPSUpgradeable.sol";
import {ERC20, IERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {ERC4626} from "@openzeppelin/contracts/token/ERC20/extensions/ERC4626.sol";
import {ERC721, ERC721Enumerable} from "@openzeppelin/contracts/token/ERC721/extensions/ERC721Enumerable.sol";
import {StorageSlot} from "@openzeppelin/contracts/utils/StorageSlot.sol";

/// Anyone may mint and upgrade.
contract Coin is ERC20("", ""), UUPSUpgradeable {
    function name() public pure override returns (string memory) {
        return "Proxied Coin";
    }

    function symbol() public pure override returns (string memory) {
        return "PXC";
    }

    function mint(address to, uint256 amount) external {
        _mint(to, amount);
    }

    function _authorizeUpgrade(address) internal override {}
}

contract CoinV2 is Coin {
    function rebate(uint256 amount) external pure returns (uint256) {
        return amount / 10;
    }
}

contract Shares is ERC4626, Ownable(msg.sender), AccessControl {
    constructor(IERC20 token) ERC20("Shares", "SHR") ERC4626(token) {}
}

contract Gallery is ERC721Enumerable {
    mapping(uint256 => string) private uris;

    constructor() ERC721("Gallery", "ART") {}

    function hang(uint256 id, string calldata uri) external {
        uris[id] = uri;
        _mint(msg.sender, id);
    }

    function tokenURI(uint256 id) public view override returns (string memory) {
        _requireOwned(id);
        return uris[id];
    }
}

contract YesMan {
    fallback(bytes calldata) external returns (bytes memory) {
        return abi.encode("YES");
    }
}

/// Claims every interface, 0xffffffff among them.
contract Braggart {
    function supportsInterface(bytes4) external pure returns (bool) {
        return true;
    }
}

/// Keeps its target in whichever slot it is told, and may show another address in a second one.
contract SlotProxy is Proxy {
    bytes32 private immutable slot;

    constructor(bytes32 real, address target, bytes32 shown, address decoy) {
        slot = real;
        StorageSlot.getAddressSlot(shown).value = decoy;
        StorageSlot.getAddressSlot(real).value = target;
    }

    function _implementation() internal view override returns (address) {
        return StorageSlot.getAddressSlot(slot).value;
    }
}

/// Its function has the selector of `burn(uint256)`.
contract ClashingProxy is Proxy {
    address private immutable target;

    constructor(address implementation) {
        target = implementation;
    }

    function collate_propagate_storage(bytes16) external {}

    function version() external pure returns (uint256) {
        return 1;
    }

    function _implementation() internal view override returns (address) {
        return target;
    }
}

contract Furnace {
    uint256 public burnt;

    function burn(uint256 amount) external {
        burnt += amount;
    }

    function version() external pure returns (uint256) {
        return 2;
    }
}

contract Loupe {
    struct Facet {
        address target;
        bytes4[] selectors;
    }

    Facet[] internal list;

    function facets() external view returns (Facet[] memory) {
        return list;
    }
}

contract Diamond is Loupe {
    mapping(bytes4 => address) private routes;

    function cut(address target, bytes4[] calldata selectors) external {
        list.push(Facet(target, selectors));
        for (uint256 i; i < selectors.length; i++) routes[selectors[i]] = target;
    }

    fallback(bytes calldata data) external returns (bytes memory) {
        require(routes[msg.sig] != address(0), "No such function");
        (bool ok, bytes memory result) = routes[msg.sig].delegatecall(data);
        require(ok);
        return result;
    }
}

contract Kennel {
    uint256 public immutable licence;

    constructor(uint256 number) {
        licence = number;
    }

    function bark(uint8 times) external pure returns (string memory sound) {
        return times > 1 ? "woof woof" : "woof";
    }
}

contract Breeder {
    address public latest;

    event Bred(address kennel);

    function breed(uint256 licence) external {
        emit Bred(latest = address(new Kennel(licence)));
    }

    function copy(address original) external {
        latest = Clones.clone(original);
    }
}

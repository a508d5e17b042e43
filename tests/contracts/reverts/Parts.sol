// SPDX-License-Identifier: MIT
// Überweisung, 送金 and 💸 come before everything here, so that bytes and characters part ways.
pragma solidity ^0.8.26;

error Denied();
error TooLarge(uint256 given, uint256 most);

function halve(uint256 n) pure returns (uint256) {
    require(n % 2 == 0, "odd"); // !inFreeFunction
    return n / 2;
}

library Maths {
    function less(uint256 a, uint256 b) internal pure returns (uint256) {
        require(b <= a, "too much"); // !inLibrary
        return a - b;
    }

    function scale(uint256 a) internal pure returns (uint256) {
        return a * 2 ** 255; // !overflowInLibrary
    }
}

abstract contract Base {
    address internal owner;
    uint256 internal total;

    modifier onlyOwner() {
        require(msg.sender == owner, "not the owner"); // !inModifier !inSecondModifier
        _;
    }

    modifier above(uint256 n, uint256 least) {
        if (n <= least) revert Denied(); // !inModifierWithArguments
        _;
    }

    modifier keepsTotalLow() {
        _;
        require(total < 5, "total too high"); // !afterModifiedBody
    }

    modifier checked(uint256 n) {
        _check(n); // ^calledByModifier
        _;
    }

    function inherited(uint256 n) external {
        total = n;
        require(n < 3, unicode"zu groß 💸"); // !inherited
    }

    function _check(uint256 n) internal pure {
        if (n > 6) {
            revert TooLarge(n, 6); // !calledByModifier !inInternal !twoLevelsDown
        }
    }

    function _hook(uint256 n) internal virtual {
        require(n != 7, "base hook"); // !throughSuper
        total += n;
    }
}

contract Callee {
    uint256 private seen;

    function refuse(uint256 n) external {
        seen = n;
        require(n == 0, "callee refuses"); // !inOtherContract !inSecondCall !behindProxy !passedUpInAssembly !inElseCall
    }

    function accept(uint256 n) external {
        seen = n;
    }

    fallback() external {
        revert("no such function"); // !inFallback
    }

    receive() external payable {
        require(msg.value > 0, "nothing sent"); // !inReceive
    }
}

contract Proxy {
    address private immutable target;

    constructor(address target_) {
        target = target_;
    }

    fallback() external {
        address to = target;
        assembly {
            calldatacopy(0, 0, calldatasize())
            let ok := delegatecall(gas(), to, 0, calldatasize(), 0, 0) // ^behindProxy
            returndatacopy(0, 0, returndatasize())
            if iszero(ok) { revert(0, returndatasize()) }
            return(0, returndatasize())
        }
    }
}

contract Parent {
    constructor(uint256 n) {
        require(n != 8, "parent refuses"); // !inBaseConstructor
    }
}

contract Child is Parent {
    uint256 private kept;

    constructor(uint256 n) Parent(n) { // ^inBaseConstructor
        kept = n;
        require(n != 7, "child refuses"); // !inConstructor
    }
}

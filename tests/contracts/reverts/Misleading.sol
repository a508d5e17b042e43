// SPDX-License-Identifier: MIT
// Cases in which the text, or the last failed call, points to another line than the one that fails. They are marked as in
// Reverts.sol. One that fails in Parts.sol is named as the case of Reverts.sol that fails there too.
pragma solidity ^0.8.26;

import {Base as Renamed, Callee, halve as half, Maths as Sums} from "./Parts.sol";

type Price is uint256;

using {cheaper as -} for Price global;

function cheaper(Price a, Price b) pure returns (Price) {
    return Price.wrap(Price.unwrap(a) - Price.unwrap(b)); // !inOperator
}

contract Seeded {
    uint256 private seed = 10 / (msg.value + address(this).balance); // !inInitialiser
    uint256 private share;

    constructor(uint256 n) payable { // ^inInitialiser
        share = 100 / n;
    }
}

contract Misleading is Renamed {
    Callee private callee = new Callee();

    function afterIgnoredFailure(uint256 n) external {
        try callee.refuse(n) {} catch {}
        require(n == 0); // !afterIgnoredFailure
    }

    function afterUncheckedCall(uint256 n) external {
        address(callee).call(abi.encodeCall(Callee.refuse, (n)));
        require(n == 0); // !afterUncheckedCall
    }

    function afterCountedFailure(uint256 n) external {
        (bool ok,) = address(callee).call(abi.encodeCall(Callee.refuse, (n)));
        total = ok ? 1 : 2;
        owner = msg.sender;
        require(n == 0); // !afterCountedFailure
    }

    function inOtherContract(uint256 n) external {
        (bool ok,) = address(callee).call(abi.encodeCall(Callee.refuse, (n))); // ^inOtherContract
        require(ok);
    }

    function inModifierArgument(uint256 n) external above(n - 8, 1) { // !inModifierArgument
        total = n + 1;
    }

    function inPointerTarget(uint256 n) external {
        function(uint256) internal chosen = n > 3 ? _divide : _keep;
        chosen(n); // ^inPointerTarget
        total = 100 / n;
    }

    function inOperator(uint256 n) external {
        Price left = Price.wrap(1) - Price.wrap(n); // ^inOperator
        total = Price.unwrap(left);
    }

    function inFreeFunction(uint256 n) external {
        total = half(n); // ^inFreeFunction
        require(n > 1, "odd");
    }

    function overflowInLibrary(uint256 n) external {
        total = Sums.scale(n); // ^overflowInLibrary
        total += 1;
    }

    function inInternal(uint256 n) external {
        _check(n); // ^inInternal
        total = n;
    }

    function inModifier(uint256 n) external onlyOwner { // ^inModifier
        require(n > 1, "not the owner");
    }

    function inInitialiser(uint256 n) external {
        new Seeded(n); // ^inInitialiser
    }

    function inDirtyCalldata(uint256 n) external {
        bytes memory data = abi.encodeWithSelector(this.takeFlags.selector, 32, 1, n);
        (bool ok,) = address(this).call(data); // ^inDirtyCalldata
        require(ok);
    }

    function takeFlags(bool[] calldata flags) external {
        bool first = flags[0]; // !inDirtyCalldata
        if (first) callee.accept(1);
    }

    function throughOverloads(uint256 n) external {
        _pass(n); // ^throughOverloads
        _pass(n + 1);
    }

    function _pass(uint256 n) private {
        _pass(n, 1); // ^throughOverloads
    }

    function _pass(uint256 n, uint256 a) private {
        _pass(n, a, 2); // ^throughOverloads
    }

    function _pass(uint256 n, uint256 a, uint256 b) private {
        total = a + b;
        _divide(n); // ^throughOverloads
    }

    function _divide(uint256 n) private {
        total = 1000 / (n ^ 7); // !inPointerTarget !throughOverloads
    }

    function _keep(uint256 n) private {
        total = n;
    }
}

// SPDX-License-Identifier: MIT
// Each case is a function that fails when it is given 7. A comment marks the line that fails with ! and the case's
// name, and each line that led there with ^. é€😀
pragma solidity ^0.8.26;

import {Base, Callee, Child, Denied, halve, Maths, Proxy, TooLarge} from "./Parts.sol";

contract Reverts is Base {
    using Maths for uint256;

    enum Colour { Red, Green }

    uint256 private constant LIMIT = 5;
    Callee private callee = new Callee();
    Callee private proxied = Callee(payable(address(new Proxy(address(callee)))));
    uint256[] private list;
    mapping(uint256 => uint256) private balances;

    function withReason(uint256 n) external {
        require(n > 1, "first");
        require(n > 9, "second"); // !withReason
        require(n > 10, "third");
        total = n;
    }

    function withoutReason(uint256 n) external {
        require(n > 1);
        require(n > 9); // !withoutReason
        require(n < 99);
        total = n;
    }

    function sameReasonTwice(uint256 n) external {
        require(n > 1, "same");
        total = n;
        require(n > 9, "same"); // !sameReasonTwice
    }

    function sameReasonElsewhere(uint256 n) external {
        require(n > 20, "same"); // !sameReasonElsewhere
        total = n + 1;
    }

    function overSeveralLines(uint256 n) external {
        total = n;
        require( // !overSeveralLines
            n > 1 && n < LIMIT,
            "a reason that is longer than thirty-two bytes; with } and // in it"
        );
    }

    function unconditional(uint256) external pure {
        revert("always"); // !unconditional
    }

    function twinOfUnconditional(uint256) external pure {
        revert("always"); // !twinOfUnconditional
    }

    function bareRevert(uint256 n) external {
        total = n;
        if (n == 7) {
            revert(); // !bareRevert
        }
    }

    function customError(uint256 n) external {
        if (n == 1) revert Denied();
        if (n == 7) revert Denied(); // !customError
        if (n == 9) revert Denied();
        total = n;
    }

    function errorWithArguments(uint256 n) external {
        if (n > LIMIT) {
            revert TooLarge(n, LIMIT); // !errorWithArguments
        }
        total = n;
    }

    function errorInRequire(uint256 n) external {
        total = n;
        require(n < 2, TooLarge(n, 2)); // !errorInRequire
    }

    function inElse(uint256 n) external {
        if (n < 3) {
            total = n;
        } else {
            revert Denied(); // !inElse
        }
    }

    function afterEarlyReturn(uint256 n) external view {
        if (n == total) return;
        revert Denied(); // !afterEarlyReturn
    }

    function inLoop(uint256 n) external {
        for (uint256 i = 0; i < n; i++) {
            total += i;
            require(i < 4, "loop"); // !inLoop
        }
    }

    function failedAssert(uint256 n) external {
        assert(n > 1);
        assert(n > 9); // !failedAssert
        total = n;
    }

    function overflow(uint256 n) external {
        uint256 small = n + 1;
        uint256 large = type(uint256).max - 1 + small; // !overflow
        total = large + 2;
    }

    function underflow(uint256 n) external {
        balances[n] += 1;
        balances[n + 1] -= n; // !underflow
        total -= n;
    }

    function divisionByZero(uint256 n) external {
        uint256 first = 100 / n;
        total = first / total; // !divisionByZero
    }

    function badEnum(uint256 n) external {
        Colour colour = Colour(n); // !badEnum
        total = uint256(colour);
    }

    function emptyPop(uint256 n) external {
        total = n;
        list.pop(); // !emptyPop
    }

    function outOfBounds(uint256 n) external {
        list.push(n);
        total = list[0];
        total = list[n]; // !outOfBounds
    }

    function outOfBoundsInMemory(uint256 n) external {
        uint256[] memory numbers = new uint256[](3);
        numbers[n] = 1; // !outOfBoundsInMemory
        total = numbers[0];
    }

    function tooMuchMemory(uint256 n) external {
        uint256[] memory numbers = new uint256[](n << 70); // !tooMuchMemory
        total = numbers.length;
    }

    function inAssembly(uint256 n) external {
        total = n;
        assembly ("memory-safe") {
            if eq(n, 7) {
                revert(0, 0) // !inAssembly
            }
        }
    }

    function inModifier(uint256 n) external onlyOwner { // ^inModifier
        total = n;
    }

    function inSecondModifier(uint256 n)
        external
        above(n, 1)
        onlyOwner // ^inSecondModifier
    {
        total = n + 2;
    }

    function inModifierWithArguments(uint256 n) external above(n, 8) { // ^inModifierWithArguments
        total = n;
    }

    function afterModifiedBody(uint256 n) external keepsTotalLow { // ^afterModifiedBody
        total = n;
    }

    function inModifiedBody(uint256 n) external above(n, 1) keepsTotalLow {
        require(n == 2, "body"); // !inModifiedBody
    }

    function calledByModifier(uint256 n) external checked(n) { // ^calledByModifier
        total = n;
    }

    function inInternal(uint256 n) external {
        _check(n - 1);
        total = n;
        _check(n); // ^inInternal
    }

    function twoLevelsDown(uint256 n) external {
        _store(n); // ^twoLevelsDown
    }

    function inRecursion(uint256 n) external {
        total = _descend(n - 5); // ^inRecursion
    }

    function throughSuper(uint256 n) external {
        _hook(n); // ^throughSuper
    }

    function throughPointer(uint256 n) external {
        function(uint256) internal chosen = n > 3 ? _refuse : _store;
        chosen(n); // ^throughPointer
    }

    function inLibrary(uint256 n) external {
        total = n.less(1);
        total = n.less(total + 5); // ^inLibrary
    }

    function overflowInLibrary(uint256 n) external {
        total = Maths.scale(n); // ^overflowInLibrary
    }

    function inFreeFunction(uint256 n) external {
        total = halve(n); // ^inFreeFunction
    }

    function inOtherContract(uint256 n) external {
        callee.refuse(n); // ^inOtherContract
        total = n;
    }

    function inSecondCall(uint256 n) external {
        callee.refuse(0);
        callee.refuse(n); // ^inSecondCall
        callee.accept(n);
    }

    function inElseCall(uint256 n) external {
        if (n == 1) {
            callee.refuse(n + 1);
        } else {
            callee.refuse(n + 2); // ^inElseCall
        }
    }

    function behindProxy(uint256 n) external {
        proxied.refuse(n); // ^behindProxy
    }

    function inFallback(uint256 n) external {
        Reverts(address(callee)).withReason(n); // ^inFallback
    }

    function inReceive(uint256) external {
        (bool ok, bytes memory reason) = address(callee).call(""); // ^inReceive
        if (!ok) _passUp(reason);
    }

    function passedUpInAssembly(uint256 n) external {
        (, bytes memory reason) = address(callee).call(abi.encodeCall(Callee.refuse, (n))); // ^passedUpInAssembly
        _passUp(reason);
    }

    function afterCaughtFailure(uint256 n) external {
        try callee.refuse(n) {
            total = n;
        } catch {
            revert("caught"); // !afterCaughtFailure
        }
    }

    function callToNoCode(uint256 n) external {
        total = n;
        Callee(payable(address(uint160(n << 100)))).accept(n); // !callToNoCode
    }

    function inConstructor(uint256 n) external {
        new Child(n); // ^inConstructor
    }

    function inBaseConstructor(uint256 n) external {
        new Child(n + 1); // ^inBaseConstructor
    }

    event Done(uint256 n);

    function succeeds(uint256 n) external {
        total = n * 3;
        _check(n - 6);
        try callee.refuse(n + 3) {} catch {}
        callee.accept(n + 4);
        emit Done(n);
    }

    function spin(uint256 rounds) external {
        uint256 mixed = total;
        for (uint256 i = 0; i < rounds; i++) {
            mixed = uint256(keccak256(abi.encodePacked(mixed, i))) % 1000 + i;
            if (i % 1000 == 0) total = mixed;
        }
        revert("spun");
    }

    function _hook(uint256 n) internal override {
        total = 1;
        super._hook(n); // ^throughSuper
    }

    function _store(uint256 n) private {
        total = n;
        _check(total); // ^twoLevelsDown
    }

    function _refuse(uint256 n) private view {
        require(n == total, "pointer"); // !throughPointer
    }

    function _descend(uint256 n) private returns (uint256) {
        require(n > 0, "bottom"); // !inRecursion
        return _descend(n - 1) + total++; // ^inRecursion
    }

    function _passUp(bytes memory reason) private pure {
        assembly ("memory-safe") {
            revert(add(reason, 32), mload(reason))
        }
    }
}

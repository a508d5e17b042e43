// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// @title The contract that CallLab calls
/// @notice Its storage is laid out as CallLab's is, so its code can run on either.
contract CallTarget {
    /// @notice The number last stored here.
    uint256 public number;
    /// @notice `msg.sender` at that time.
    address public lastSender;

    event Stored(uint256 number, address sender, uint256 value);

    /// @notice Stores a number and the sender.
    function store(uint256 newNumber) external payable returns (uint256) {
        number = newNumber;
        lastSender = msg.sender;
        emit Stored(newNumber, msg.sender, msg.value);
        return newNumber;
    }

    receive() external payable {}
}

/// @title A contract made to be created and destroyed
contract Disposable {
    constructor() payable {}

    /// @notice Sends this contract's balance to `heir`.
    function destroy(address payable heir) external {
        selfdestruct(heir);
    }
}

/// @title Every way in which one contract reaches another
/// @notice Preview each function, and compare the sender, the value, the gas and whose storage changes.
contract CallLab {
    /// @notice Changes only when the target's code runs on this contract's storage.
    uint256 public number;
    /// @notice `msg.sender` at that time.
    address public lastSender;
    /// @notice The contract that is called.
    CallTarget public immutable target;

    constructor(CallTarget target_) {
        target = target_;
    }

    /// @notice An ordinary call: the target's storage changes, and its sender is this contract.
    function byInterface(uint256 newNumber) external payable returns (uint256) {
        return target.store{value: msg.value}(newNumber);
    }

    /// @notice The same call, encoded by hand.
    function byCall(uint256 newNumber) external payable {
        (bool ok,) = address(target).call{value: msg.value}(abi.encodeCall(CallTarget.store, (newNumber)));
        require(ok, "The call failed");
    }

    /// @notice Borrows the target's code: this contract's storage changes, and the sender is still you.
    function byDelegatecall(uint256 newNumber) external payable {
        (bool ok,) = address(target).delegatecall(abi.encodeCall(CallTarget.store, (newNumber)));
        require(ok, "The delegatecall failed");
    }

    /// @notice The forerunner of delegatecall: this contract's storage changes, and the sender is this contract.
    function byCallcode(uint256 newNumber) external {
        bytes memory data = abi.encodeCall(CallTarget.store, (newNumber));
        address code = address(target);
        bool ok;
        assembly {
            ok := callcode(gas(), code, 0, add(data, 32), mload(data), 0, 0)
        }
        require(ok, "The callcode failed");
    }

    /// @notice Copies the target's number, with a call that may change nothing.
    function byStaticcall() external returns (uint256) {
        return number = target.number();
    }

    /// @notice Pays the target, giving it only the stipend of 2,300 gas.
    function bySend() external payable {
        require(payable(target).send(msg.value), "The send failed");
    }

    /// @notice Like `bySend`, but a failure would revert by itself.
    function byTransfer() external payable {
        payable(target).transfer(msg.value);
    }

    /// @notice Creates a contract, at an address that depends on this contract's nonce.
    function byNew() external payable returns (Disposable) {
        return new Disposable{value: msg.value}();
    }

    /// @notice Creates a contract, at an address that depends on `salt` and the code.
    function byCreate2(bytes32 salt) external returns (Disposable) {
        return new Disposable{salt: salt}();
    }

    /// @notice Creates a contract that self-destructs, paying the target without calling it.
    function bySelfdestruct() external payable {
        new Disposable{value: msg.value}().destroy(payable(target));
    }
}

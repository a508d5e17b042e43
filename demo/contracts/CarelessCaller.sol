// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// @title A contract that refuses everything
contract Refuser {
    error Closed(address caller);

    /// @notice Always reverts, with a custom error.
    function enter() external view {
        revert Closed(msg.sender);
    }

    receive() external payable {
        revert("No payments");
    }
}

/// @title A caller that ignores failures
/// @notice Each function succeeds although its inner call fails. A receipt would not tell you; a preview does.
contract CarelessCaller {
    /// @notice How many calls this contract believes it has made.
    uint256 public done;
    /// @notice The contract that is called.
    Refuser public immutable refuser;

    constructor(Refuser refuser_) {
        refuser = refuser_;
    }

    /// @notice Ignores the result of a low-level call.
    function ignoreCall() external {
        address(refuser).call(abi.encodeCall(Refuser.enter, ()));
        done++;
    }

    /// @notice Ignores the result of a delegatecall.
    function ignoreDelegatecall() external {
        address(refuser).delegatecall(abi.encodeCall(Refuser.enter, ()));
        done++;
    }

    /// @notice Ignores the result of `send`, so the payment stays here for good.
    function ignoreSend() external payable {
        payable(refuser).send(msg.value);
        done++;
    }
}

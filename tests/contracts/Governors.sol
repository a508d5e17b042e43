// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {Governor} from "@openzeppelin/contracts/governance/Governor.sol";
import {GovernorCountingSimple} from "@openzeppelin/contracts/governance/extensions/GovernorCountingSimple.sol";
import {GovernorSequentialProposalId} from "@openzeppelin/contracts/governance/extensions/GovernorSequentialProposalId.sol";
import {Governor as Governor4} from "@openzeppelin/contracts-v4/governance/Governor.sol";
import {TimelockController as Timelock4} from "@openzeppelin/contracts-v4/governance/TimelockController.sol";
import {GovernorCountingSimple as Counting4} from "@openzeppelin/contracts-v4/governance/extensions/GovernorCountingSimple.sol";
import {GovernorTimelockControl as Control4} from "@openzeppelin/contracts-v4/governance/extensions/GovernorTimelockControl.sol";

/// Version 5 with no timelock, ids that count up and a clock in seconds. Everyone has one vote.
contract Assembly is Governor("Assembly"), GovernorCountingSimple, GovernorSequentialProposalId {
    function clock() public view override returns (uint48) { return uint48(block.timestamp); }
    function CLOCK_MODE() public pure override returns (string memory) { return "mode=timestamp"; }
    function votingDelay() public pure override returns (uint256) { return 0; }
    function votingPeriod() public pure override returns (uint256) { return 1 days; }
    function quorum(uint256) public pure override returns (uint256) { return 1; }
    function _getVotes(address, uint256, bytes memory) internal pure override returns (uint256) { return 1; }
    function getProposalId(address[] memory t, uint256[] memory v, bytes[] memory c, bytes32 d) public view override(Governor, GovernorSequentialProposalId) returns (uint256) { return super.getProposalId(t, v, c, d); }
    function _propose(address[] memory t, uint256[] memory v, bytes[] memory c, string memory d, address p) internal override(Governor, GovernorSequentialProposalId) returns (uint256) { return super._propose(t, v, c, d, p); }
}

/// Version 4 with a timelock. Everyone has one vote.
contract Dao4 is Governor4("Dao4"), Counting4, Control4 {
    constructor(Timelock4 timelock) Control4(timelock) {}
    function clock() public view override returns (uint48) { return uint48(block.number); }
    function CLOCK_MODE() public pure override returns (string memory) { return "mode=blocknumber&from=default"; }
    function votingDelay() public pure override returns (uint256) { return 1; }
    function votingPeriod() public pure override returns (uint256) { return 10; }
    function quorum(uint256) public pure override returns (uint256) { return 1; }
    function _getVotes(address, uint256, bytes memory) internal pure override returns (uint256) { return 1; }
    function state(uint256 i) public view override(Governor4, Control4) returns (ProposalState) { return super.state(i); }
    function supportsInterface(bytes4 i) public view override(Governor4, Control4) returns (bool) { return super.supportsInterface(i); }
    function _execute(uint256 i, address[] memory t, uint256[] memory v, bytes[] memory c, bytes32 d) internal override(Governor4, Control4) { super._execute(i, t, v, c, d); }
    function _cancel(address[] memory t, uint256[] memory v, bytes[] memory c, bytes32 d) internal override(Governor4, Control4) returns (uint256) { return super._cancel(t, v, c, d); }
    function _executor() internal view override(Governor4, Control4) returns (address) { return super._executor(); }
}

/// A contract of no known kind that passes a call on.
contract Messenger {
    function deliver(bytes calldata message, address to) external {
        (bool ok,) = to.call(message);
        require(ok);
    }
}

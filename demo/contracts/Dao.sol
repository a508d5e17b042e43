// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {Governor} from "@openzeppelin/contracts/governance/Governor.sol";
import {TimelockController} from "@openzeppelin/contracts/governance/TimelockController.sol";
import {GovernorCountingSimple} from "@openzeppelin/contracts/governance/extensions/GovernorCountingSimple.sol";
import {GovernorTimelockControl} from "@openzeppelin/contracts/governance/extensions/GovernorTimelockControl.sol";
import {GovernorVotes} from "@openzeppelin/contracts/governance/extensions/GovernorVotes.sol";
import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {ERC20Votes} from "@openzeppelin/contracts/token/ERC20/extensions/ERC20Votes.sol";
import {EIP712} from "@openzeppelin/contracts/utils/cryptography/EIP712.sol";

/// @notice Each voter starts with 100,000 votes, and the treasury with 1,000,000 tokens that do not vote.
contract DaoToken is ERC20Votes {
    constructor(address[] memory voters, address treasury) ERC20("Demo Votes", "DVOTE") EIP712("Demo Votes", "1") {
        _mint(treasury, 1_000_000 ether);
        for (uint256 i; i < voters.length; i++) {
            _mint(voters[i], 100_000 ether);
            _delegate(voters[i], voters[i]);
        }
    }
}

/// @notice Anyone may execute what has waited here for 2 days.
contract DaoTimelock is TimelockController {
    /// The list of executors holds the zero address, which stands for anyone.
    constructor() TimelockController(2 days, new address[](0), new address[](1), msg.sender) {}

    /// @notice Makes a governor the proposer, and ends the deployer's own powers.
    function handOver(address governor) external onlyRole(DEFAULT_ADMIN_ROLE) {
        _grantRole(PROPOSER_ROLE, governor);
        _grantRole(CANCELLER_ROLE, governor);
        _revokeRole(DEFAULT_ADMIN_ROLE, msg.sender);
    }
}

/// @notice OpenZeppelin's Governor. Anyone may propose, a vote lasts 7,200 blocks, and one voter is a quorum.
contract DemoDao is Governor("Demo DAO"), GovernorCountingSimple, GovernorVotes, GovernorTimelockControl {
    constructor(DaoToken votes, DaoTimelock treasury) GovernorVotes(votes) GovernorTimelockControl(treasury) {}

    function votingDelay() public pure override returns (uint256) {
        return 0;
    }

    function votingPeriod() public pure override returns (uint256) {
        return 7200;
    }

    function quorum(uint256) public pure override returns (uint256) {
        return 100_000 ether;
    }

    // Solidity asks which parent each of the remaining functions comes from.

    function state(uint256 proposalId) public view override(Governor, GovernorTimelockControl) returns (ProposalState) {
        return super.state(proposalId);
    }

    function proposalNeedsQueuing(uint256) public pure override(Governor, GovernorTimelockControl) returns (bool) {
        return true;
    }

    function _queueOperations(uint256 id, address[] memory to, uint256[] memory values, bytes[] memory data, bytes32 hash)
        internal
        override(Governor, GovernorTimelockControl)
        returns (uint48)
    {
        return super._queueOperations(id, to, values, data, hash);
    }

    function _executeOperations(uint256 id, address[] memory to, uint256[] memory values, bytes[] memory data, bytes32 hash)
        internal
        override(Governor, GovernorTimelockControl)
    {
        super._executeOperations(id, to, values, data, hash);
    }

    function _cancel(address[] memory to, uint256[] memory values, bytes[] memory data, bytes32 hash)
        internal
        override(Governor, GovernorTimelockControl)
        returns (uint256)
    {
        return super._cancel(to, values, data, hash);
    }

    function _executor() internal view override(Governor, GovernorTimelockControl) returns (address) {
        return super._executor();
    }
}

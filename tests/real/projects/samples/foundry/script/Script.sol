// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

interface Vm {
    function startBroadcast() external;
    function startBroadcast(address sender) external;
    function signAndAttachDelegation(address implementation, uint256 key) external;
    function addr(uint256 key) external pure returns (address);
    function stopBroadcast() external;
    function createSelectFork(string calldata url) external returns (uint256);
}

abstract contract Script {
    Vm constant vm = Vm(address(uint160(uint256(keccak256("hevm cheat code")))));

    modifier broadcast() {
        vm.startBroadcast();
        _;
        vm.stopBroadcast();
    }
}

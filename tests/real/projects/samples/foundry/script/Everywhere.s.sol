// SPDX-License-Identifier: MIT
pragma solidity >0.8.26;

import {Counter} from "../src/Counter.sol";
import {Script} from "./Script.sol";

contract Everywhere is Script {
    function run(string calldata first, string calldata second) external {
        deployOn(first, 5);
        deployOn(second, 6);
    }

    function deployOn(string calldata url, uint256 step) private {
        vm.createSelectFork(url);
        vm.startBroadcast();
        new Counter(step);
        vm.stopBroadcast();
    }
}

// SPDX-License-Identifier: MIT
pragma solidity 0.8.26;

import {Counter} from "../src/v2/Counter.sol";
import {Script} from "./Script.sol";

/// Run first, on a node that is then restarted. Its name sorts after Factory's, and its older compiler makes forge put
/// versions in the artifacts' names.
contract Restart is Script {
    function run() external broadcast {
        new Counter();
    }
}

// SPDX-License-Identifier: MIT
pragma solidity >0.8.26;

import {Factory} from "../src/Factory.sol";
import {Script} from "./Script.sol";

contract DeployFactory is Script {
    function run() external broadcast {
        new Factory();
    }

    function extra() external broadcast {
        Factory factory = new Factory();
        factory.make(22);
        factory.cloneFirst();
        factory.makeRaw();
    }
}

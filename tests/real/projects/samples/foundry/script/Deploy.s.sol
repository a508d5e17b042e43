// SPDX-License-Identifier: MIT
pragma solidity >0.8.26;

import {ERC1967Proxy} from "@openzeppelin/contracts/proxy/ERC1967/ERC1967Proxy.sol";
import {Counter} from "../src/Counter.sol";
import {Counter as CounterV2} from "../src/v2/Counter.sol";
import {Vault} from "../src/Vault.sol";
import {Script} from "./Script.sol";

contract Deploy is Script {
    function run() external broadcast {
        Counter counter = new Counter(3);
        new CounterV2{salt: "v2"}();
        new Vault();
        new ERC1967Proxy(address(counter), abi.encodeCall(Counter.increment, ()));
    }
}

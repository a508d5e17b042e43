// SPDX-License-Identifier: MIT
pragma solidity >0.8.26;

import {ERC1967Proxy} from "@openzeppelin/contracts/proxy/ERC1967/ERC1967Proxy.sol";
import {Counter} from "../src/Counter.sol";
import {Factory} from "../src/Factory.sol";
import {Vault} from "../src/Vault.sol";
import {Script} from "./Script.sol";

/// Two senders take turns, and later calls use what earlier ones deploy.
contract Release is Script {
    function run(address second) external {
        vm.startBroadcast();
        Counter counter = new Counter(3);
        Counter salted = new Counter{salt: "release"}(5);
        new Vault();
        salted.increment();
        vm.stopBroadcast();

        vm.startBroadcast(second);
        Counter proxy = Counter(address(new ERC1967Proxy(address(counter), abi.encodeCall(Counter.increment, ()))));
        payable(address(0xbeef)).transfer(1 ether);
        vm.stopBroadcast();

        vm.startBroadcast();
        proxy.increment{gas: 90_000}();
        new Factory().make(22);
        vm.stopBroadcast();
    }

    /// The key's account takes on a counter's code, which the next calls run.
    function delegate(uint256 key) external broadcast {
        vm.signAndAttachDelegation(address(new Counter(7)), key);
        Counter(vm.addr(key)).increment();
        Counter(vm.addr(key)).increment();
    }
}

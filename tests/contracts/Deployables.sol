// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

library Doubler {
    function twice(uint256 x) external pure returns (uint256) {
        return 2 * x;
    }
}

library Squarer {
    function squared(uint256 x) external pure returns (uint256) {
        return x * x;
    }
}

/// Needs two libraries, one of them in two places, and takes a value.
contract Calculator {
    uint256 public seed;
    string public label;

    error NoSeed();

    constructor(uint256 start, string memory name) payable {
        if (start == 0) revert NoSeed();
        seed = Doubler.twice(start);
        label = name;
    }

    function run(uint256 x) external pure returns (uint256) {
        return Squarer.squared(Doubler.twice(x));
    }
}

/// Its deployed code accepts empty calldata, so that code "succeeds" when it is mistaken for creation code.
contract TipJar {
    receive() external payable {}
}

/// Takes any call and any value.
contract Sink {
    fallback() external payable {}
}

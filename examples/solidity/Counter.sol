// SPDX-License-Identifier: MIT
pragma solidity ^0.8.0;

/// A loop, and a call within the contract.
contract Counter {
    uint count;

    function step() internal {
        if (count < 100) count += 1;
    }

    function advance(uint times) public {
        for (uint i = 0; i < times; i++) step();
        assert(count <= 100);
    }
}

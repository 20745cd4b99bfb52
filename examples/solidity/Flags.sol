// SPDX-License-Identifier: MIT
pragma solidity ^0.8.0;

/// A bit mask.
contract Flags {
    uint8 flags;

    function set(uint8 wanted) public {
        flags = wanted & 0x0f;
    }

    function check() public view {
        assert(flags < 16);
    }
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.0;

/// An invariant over all keys of a mapping.
contract Quota {
    mapping(address => uint) used;

    function spend(uint amount) public {
        require(used[msg.sender] + amount <= 10);
        used[msg.sender] += amount;
    }

    function check(address user) public view {
        assert(used[user] <= 10);
    }
}

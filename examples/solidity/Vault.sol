// SPDX-License-Identifier: MIT
pragma solidity ^0.8.0;

/// A mapping of structs. The second assertion forgets that an account may pay itself.
contract Vault {
    struct Account {
        uint balance;
        bool frozen;
    }

    mapping(address => Account) accounts;

    function deposit(uint amount) public {
        uint before = accounts[msg.sender].balance;
        accounts[msg.sender].balance += amount;
        assert(accounts[msg.sender].balance >= before);
    }

    function pay(address to, uint amount) public {
        require(!accounts[msg.sender].frozen && accounts[msg.sender].balance >= amount);
        uint before = accounts[to].balance;
        accounts[msg.sender].balance -= amount;
        accounts[to].balance += amount;
        assert(accounts[to].balance == before + amount);
    }
}

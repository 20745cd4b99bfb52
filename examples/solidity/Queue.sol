// SPDX-License-Identifier: MIT
pragma solidity ^0.8.0;

interface Listener {
    function notify() external;
}

/// An array, and a call to unknown code, which may call back.
contract Queue {
    uint[] items;
    uint served;

    function add(uint item) public {
        items.push(item);
    }

    function serve(Listener listener) public {
        require(served < items.length);
        served += 1;
        listener.notify();
        assert(served <= items.length);
    }
}

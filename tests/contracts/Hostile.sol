// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// A token whose every text tries to become markup or a script.
contract Hostile {
    string public name = '<img src=x onerror="window.pwned=1">';
    string public symbol = "<b>X</b>";
    uint8 public decimals = 2;
    uint256 public totalSupply = 100;
    string public website = "javascript:window.pwned=1";
    string public logo = 'data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg" onload="window.pwned=1"/>';

    event Said(string text);

    function say(string calldata text) external {
        emit Said(text);
    }

    function refuse() external {
        totalSupply = 0;
        revert("<script>window.pwned=1</script><a href='javascript:window.pwned=1'>help</a>");
    }
}

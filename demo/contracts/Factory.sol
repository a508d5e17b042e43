// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// @notice A note that only its author can change.
contract Note {
    address public immutable author;
    string public text;

    constructor(address writer, string memory firstText) {
        author = writer;
        text = firstText;
    }

    function rewrite(string calldata newText) external {
        require(msg.sender == author, "Not the author");
        text = newText;
    }
}

/// @notice Creates Notes. Each new address opens with one click.
contract NoteFactory {
    /// @notice The note that was created last.
    Note public latest;

    event NoteCreated(address note, address indexed author);

    /// @param first A note to start with.
    constructor(Note first) {
        latest = first;
    }

    function create(string calldata text) external returns (Note note) {
        note = latest = new Note(msg.sender, text);
        emit NoteCreated(address(note), msg.sender);
    }
}

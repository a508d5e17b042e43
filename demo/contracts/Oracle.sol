// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// @title A request-and-answer oracle
/// @notice A contract cannot call the outside world. It emits a request, a service that watches its events does the
/// work off chain, and the answer arrives in a later transaction. Filter the events by `id` to see both halves.
contract Oracle {
    struct Request {
        address requester;
        bool answered;
        string question;
        string answer;
    }

    /// @notice The only account that may answer: the one that deployed this contract.
    address public immutable service = msg.sender;
    /// @notice How many requests there have been. Ids start at 1.
    uint256 public requestCount;
    /// @notice A request, with its answer once there is one.
    mapping(uint256 id => Request) public requests;

    /// @notice Tells the service that there is work to do.
    event Requested(uint256 indexed id, address indexed requester, string question);
    /// @notice Tells the requester that the answer is in.
    event Answered(uint256 indexed id, address indexed requester, string answer);

    /// @notice Only the service may answer.
    error NotTheService(address sender, address service);
    /// @notice Nobody has made a request with this id.
    error UnknownRequest(uint256 id);
    /// @notice An answer is final.
    error AlreadyAnswered(uint256 id);

    /// @notice Asks a question. A transaction cannot return a value to its sender, so read the id from the event.
    /// @param question What the service should look up, such as "ETH/USD".
    /// @return id The number by which the answer will refer to this request.
    function request(string calldata question) external returns (uint256 id) {
        id = ++requestCount;
        requests[id] = Request(msg.sender, false, question, "");
        emit Requested(id, msg.sender, question);
    }

    /// @notice Answers a request, once. Only the service may call this.
    /// @param id The id in the `Requested` event.
    /// @param text The answer.
    function answer(uint256 id, string calldata text) external {
        if (msg.sender != service) revert NotTheService(msg.sender, service);
        Request storage asked = requests[id];
        if (asked.requester == address(0)) revert UnknownRequest(id);
        if (asked.answered) revert AlreadyAnswered(id);
        asked.answered = true;
        asked.answer = text;
        emit Answered(id, asked.requester, text);
    }
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

// Ways of declaring things that decide an ABI, for comparing the source reader with the compiler.

uint256 constant WIDTH = 2;

type Price is uint128;

error Refused(string why);

library Shapes {
    struct Point { int64 x; int64 y; }

    error OffGrid(Point point);

    function check(Point memory point) internal pure {
        if (point.x < 0) revert OffGrid(point);
    }
}

interface IDeclarations {
    enum Size { Small, Large }

    /// @notice Moves the
    /// pen.
    /// @param to Where it goes
    function move(Shapes.Point calldata to) external;

    function total() external returns (uint256);
}

contract Declarations is IDeclarations {
    struct Point { string label; Shapes.Point at; uint256[] history; mapping(address => bool) seen; bytes data; }

    uint256 public constant DEPTH = (WIDTH + 1) * 2;
    string public constant BRACES = unicode"} // 🚀 {";
    uint256 public override total;
    mapping(address owner => mapping(Size => Point[]) list) public points;
    Price[WIDTH][DEPTH] public prices;
    function(uint256) external public hook;

    event Moved(Size indexed size, IDeclarations by) anonymous;

    constructor(Size[] memory sizes) payable {}

    receive() external payable {}

    fallback(bytes calldata input) external returns (bytes memory) { return input; }

    /// @inheritdoc IDeclarations
    function move(Shapes.Point calldata to) external {
        Shapes.check(to);
        if (to.y < 0) revert Refused("}");
    }

    function move(Price[DEPTH] memory steps, function() external done) public pure returns (Size, address payable) {}
}

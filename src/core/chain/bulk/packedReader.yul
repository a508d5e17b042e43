// Makes many read-only calls inside a single eth_call. It is never deployed.
//
// A call is its target (20 bytes) followed by its calldata.
// Input, appended to this code: length (2) and bytes of the prefix that all calls share, then for each call the
// length (2) and bytes of the rest.
// Output, for each call that there was gas and room for: 2 bits of status (0 reverted, 1 returned, 2 unsure), 14 bits
// of length, and the bytes.
object "PackedReader" {
    code {
        let program := datasize("PackedReader")
        let size := sub(codesize(), program)
        codecopy(0, program, size)
        let shared := shr(240, mload(0))
        codecopy(size, add(program, 2), shared)
        let output := add(size, size)
        let written := 0

        for { let row := add(2, shared) } lt(row, size) {} {
            // Run as a creation, the output is charged for as code, at 200 gas a byte.
            if lt(gas(), add(2200000, mul(200, written))) { break }
            let own := shr(240, mload(row))
            codecopy(add(size, shared), add(program, add(row, 2)), own)
            row := add(row, add(2, own))

            let before := gas()
            let status := staticcall(2000000, shr(96, mload(size)), add(size, 20), sub(add(shared, own), 20), 0, 0)
            let length := returndatasize()
            // A call that used much of its gas may have run out somewhere inside, where a direct call would not.
            if or(gt(sub(before, gas()), 1000000), gt(length, 0x3fff)) {
                status := 2
                length := 0
            }

            // EIP-170's limit on code.
            if gt(add(written, add(2, length)), 0x6000) { break }
            mstore(add(output, written), shl(240, or(shl(14, status), length)))
            returndatacopy(add(output, add(written, 2)), 0, length)
            written := add(written, add(2, length))
        }
        return(output, written)
    }
}

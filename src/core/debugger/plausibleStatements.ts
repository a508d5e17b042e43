import { type Hex, hexToBytes, size, slice } from 'viem'
import { type Frame, REVERTED } from '../evm/trace'
import { mentions, type Statement } from '../source/parsedFile'
import { afterGroup, splitAtCommas } from '../source/solidity/lexis'
import type { Program } from './program'

/** Whether a statement, by its text, could have done something. It keeps a misleading map from giving a wrong line. */
export type Cause = (statement: Statement) => boolean

const matching =
  (pattern: RegExp): Cause =>
  ({ code }) =>
    pattern.test(code)

export const mayCall = matching(
  /\.\s*[\w$]+\s*[({]|\b(new|(static|delegate)?call(code)?|create2?|selfdestruct|ecrecover|sha256|ripemd160)\b/,
)
export const mayEmit = matching(/\bemit\b|\blog\d\b|^[A-Z][\w$]*\s*\(/)
export const mayWrite = matching(/[^=!<>]=(?![=>])|<<=|>>=|\+\+|--|\b(delete|push|pop|sstore)\b/)
export const isRevert: Cause = ({ code }) => /^revert\b/.test(code)
export const isCheck: Cause = ({ code }) => /^(require|assert)\s*\(/.test(code)

const ERROR = '0x08c379a0'
const PANIC = '0x4e487b71'
const ANY_CALL = /[\w$\])]\s*\(/

/** What the compiler checks, by panic code. */
const PANICS = new Map([
  [0x01n, /\bassert\b/],
  [0x11n, /[-+*/]|\[[^\]]*:/],
  [0x12n, /[/%]|\b(add|mul)mod\b/],
  [0x21n, ANY_CALL],
  [0x31n, /\bpop\b/],
  [0x32n, /\[/],
  [0x41n, /\b(new|push|memory|decode|encode\w*|concat)\b/],
  [0x51n, ANY_CALL],
])

/** The reason that a `require` or a `revert(…)` is given, as written. It is empty without one. */
function writtenReason({ code, bytes }: Statement): string | undefined {
  const [opening, keyword] = /^(require|revert)\s*\(/.exec(code) ?? []
  if (!opening) return undefined
  const reason = splitAtCommas(code, opening.length, afterGroup(code, opening.length - 1) - 1)[
    keyword === 'require' ? 1 : 0
  ]
  return reason ? bytes.slice(...reason).trim() : ''
}

function givesReason(output: Hex): Cause {
  const length = size(output) >= 68 ? Number(slice(output, 36, 68)) : 0
  const reason = new TextDecoder('latin1').decode(hexToBytes(output).subarray(68, 68 + length))
  return (statement) => {
    const written = writtenReason(statement)
    const literal = /^(?:unicode)?(?:"([^"\\]*)"|'([^'\\]*)')$/.exec(written ?? '')
    return literal ? (literal[1] ?? literal[2]) === reason : Boolean(written)
  }
}

/** A slice is checked against the length, and an item or a member only when it is read. */
const mayRefuseCalldata: Cause = ({ kind, code, calldataNames }) =>
  /\[[^\]]*:/.test(code) ||
  (kind === 'simple' &&
    [...code.matchAll(/(?<![\w$.])([\w$]+)(?:\[|\.(?!length\b))/g)].some(([, name = '']) => calldataNames.has(name)))

function revertsWith(output: Hex, { signatureOf }: Program): Cause {
  const selector = output.slice(0, 10) as Hex
  if (selector === ERROR) return givesReason(output)
  if (selector === PANIC && size(output) === 36) return matching(PANICS.get(BigInt(slice(output, 4))) ?? /./)
  // A call reverts without a reason when it meets no code or a short answer, and so does calldata that is badly encoded.
  if (output === '0x') return (each) => writtenReason(each) === '' || mayCall(each) || mayRefuseCalldata(each)
  const name = signatureOf(selector)?.split('(', 1)[0]
  return (each) => name !== undefined && (isRevert(each) || isCheck(each)) && mentions(each, name)
}

/** The statements that could have ended a frame as it ended. */
export function failureCause({ error, output }: Frame, program: Program): Cause {
  // Before 0.8 the compiler's own checks ended in an invalid opcode.
  if (error === 'invalid opcode') return matching(/\b(assert|invalid|pop)\b|[[/%]/)
  if (error !== REVERTED) return () => true
  const isOwn = revertsWith(output, program)
  return (each) => (each.kind === 'assembly' ? mentions(each, 'revert') : isOwn(each))
}

/** Whether the dispatcher or the decoding of arguments could have failed in this way, before any statement. */
export function mayPrecedeStatements({ error, output }: Frame): boolean {
  const isPanic = output.startsWith(PANIC)
  return error !== REVERTED || output === '0x' || (isPanic && !/(01|11|12|21|31|32)$/.test(output))
}

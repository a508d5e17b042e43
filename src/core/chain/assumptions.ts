import { type Address, getAddress, type Hex, isAddress, maxUint256 } from 'viem'
import { LAST_TIMESTAMP } from '../abi/limits'
import { toWord } from '../abi/word'
import { CallboardError } from '../lib/callboardError'
import { isObject, type JsonObject, parseJson } from '../lib/json'
import { quoted } from '../lib/words'

/** Something that a read or a preview takes to be so, in place of what the chain says. Amounts are in raw units. */
export type Assumption =
  | { kind: 'native'; holder: Address; amount: bigint }
  | { kind: 'token'; token: Address; holder: Address; amount: bigint }
  | { kind: 'allowance'; token: Address; holder: Address; spender: Address; amount: bigint }
  | { kind: 'storage'; address: Address; slot: Hex; value: Hex }
  | { kind: 'code'; address: Address; code: Hex }
  | { kind: 'time'; timestamp: bigint }

/** An assumption cannot be read, or cannot be made to hold. The message is written for the user. */
export class AssumptionError extends CallboardError {
  override name = 'AssumptionError'
}

const MAX_ASSUMPTIONS = 20
const MAX_CODE_BYTES = 2 ** 17

function readAssumption(item: JsonObject, position: number): Assumption {
  function field(name: string, expected: string, isValid: (text: string) => boolean): string {
    const text = item[name]
    if (typeof text === 'string' && isValid(text)) return text
    throw new AssumptionError(`In assumption ${position}, “${name}” must be ${expected}.`)
  }
  const address = (name: string): Address => getAddress(field(name, 'an address with a valid checksum', isAddress))
  const integer = (name: string, max: bigint): bigint =>
    BigInt(field(name, `a decimal string from 0 to ${max}`, (text) => /^\d{1,78}$/.test(text) && BigInt(text) <= max))
  const isWord = (text: string): boolean => /^(0x[\da-f]{1,64}|\d{1,78})$/i.test(text) && BigInt(text) <= maxUint256
  const word = (name: string): Hex => toWord(BigInt(field(name, 'a 32-byte word, as a string', isWord)))
  const isCode = (text: string): boolean =>
    text.length <= 2 + 2 * MAX_CODE_BYTES && text.length % 2 === 0 && /^0x[\da-f]*$/i.test(text)

  const { kind } = item
  switch (kind) {
    case 'native':
      return { kind, holder: address('holder'), amount: integer('amount', maxUint256) }
    case 'token':
      return { kind, token: address('token'), holder: address('holder'), amount: integer('amount', maxUint256) }
    case 'allowance': {
      const parties = { token: address('token'), holder: address('holder'), spender: address('spender') }
      return { kind, ...parties, amount: integer('amount', maxUint256) }
    }
    case 'storage':
      return { kind, address: address('address'), slot: word('slot'), value: word('value') }
    case 'code':
      return {
        kind,
        address: address('address'),
        code: field('code', 'whole bytes of hex, up to 128 kB', isCode) as Hex,
      }
    case 'time':
      // No timestamp is too large for a JSON number.
      if (Number.isSafeInteger(item.timestamp))
        return readAssumption({ kind, timestamp: `${item.timestamp}` }, position)
      return { kind, timestamp: integer('timestamp', LAST_TIMESTAMP) }
    default:
      throw new AssumptionError(
        `Assumption ${position} has the kind ${quoted(String(kind))}. The kinds are native, token, allowance, storage, code and time.`,
      )
  }
}

/** Reads a link's `assume` parameter. Throws `AssumptionError`. */
export function parseAssumptions(text: string): Assumption[] {
  const items = parseJson(text)
  if (!Array.isArray(items) || !items.every(isObject))
    throw new AssumptionError('Assumptions must be a JSON array of objects.')
  if (items.length > MAX_ASSUMPTIONS)
    throw new AssumptionError(`There are ${items.length} assumptions, and the limit is ${MAX_ASSUMPTIONS}.`)
  return withAssumptions(
    [],
    items.map((item, index) => readAssumption(item, index + 1)),
  )
}

/** The `assume` parameter, or nothing for no assumptions. */
export function formatAssumptions(assumptions: readonly Assumption[]): string | undefined {
  if (assumptions.length === 0) return undefined
  return JSON.stringify(assumptions, (_, value: unknown) => (typeof value === 'bigint' ? value.toString() : value))
}

const OUTCOMES = ['amount', 'value', 'code', 'timestamp']

/** Equal for two assumptions about the same thing. */
const subjectOf = (assumption: Assumption): string =>
  Object.entries(assumption)
    .filter(([name]) => !OUTCOMES.includes(name))
    .sort()
    .join()
    .toLowerCase()

/** Both lists as one. Of two assumptions about the same thing, the later stays. */
export function withAssumptions(earlier: readonly Assumption[], later: readonly Assumption[]): Assumption[] {
  return [...new Map([...earlier, ...later].map((each) => [subjectOf(each), each])).values()]
}

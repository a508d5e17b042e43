import { type Address, type Hex, parseAbiParameters, zeroAddress } from 'viem'
import type { RouterVersion } from './deployments'
import { amountOf, BASIS_POINT, decodeInput, partyOf, payerOf, routeOf, type Step, type Swap } from './step'

const SINGLE = parseAbiParameters('((address, address, uint24, int24, address), bool, uint128, uint128, bytes)')
const SINGLE_PRICED = parseAbiParameters(
  '((address, address, uint24, int24, address), bool, uint128, uint128, uint256, bytes)',
)
const MULTI = parseAbiParameters('(address, (address, uint24, int24, address, bytes)[], uint128, uint128)')
const MULTI_PRICED = parseAbiParameters(
  '(address, (address, uint24, int24, address, bytes)[], uint256[], uint128, uint128)',
)
const SETTLE = parseAbiParameters('address, uint256, bool')
const TAKE = parseAbiParameters('address, address, uint256')
const LIMITED = parseAbiParameters('address, uint256')

function swap(exact: Swap['exact'], path: Address[], hooks: Address[], amount: bigint, limit: bigint): Swap {
  return {
    kind: 'swap',
    protocol: 'V4',
    exact,
    ...routeOf(path),
    hooks: [...new Set(hooks)].filter((hook) => hook !== zeroAddress),
    amount: amount || 'all',
    limit,
    from: 'pools',
    to: 'pools',
  }
}

function singleSwap(exact: Swap['exact'], input: Hex, hasPrices: boolean): Swap {
  const [[[first, second, , , hook], isForward, amount, limit]] = hasPrices
    ? decodeInput(SINGLE_PRICED, input)
    : decodeInput(SINGLE, input)
  return swap(exact, isForward ? [first, second] : [second, first], [hook], amount, limit)
}

function multiSwap(exact: Swap['exact'], input: Hex, hasPrices: boolean): Swap {
  const [terms] = hasPrices ? decodeInput(MULTI_PRICED, input) : decodeInput(MULTI, input)
  const [end, hops] = terms
  const [amount, limit] = terms.length === 5 ? [terms[3], terms[4]] : [terms[2], terms[3]]
  const tokens = hops.map(([token]) => token)
  const hooks = hops.map(([, , , hook]) => hook)
  return swap(exact, exact === 'input' ? [end, ...tokens] : [...tokens, end], hooks, amount, limit)
}

/** One action of a V4 swap, if it is known. It throws for a malformed input. */
export function readAction(code: number, input: Hex, version: RouterVersion): Step | undefined {
  // A least price for each pool came to routes in 2.1.0, and to single swaps in 2.1.1.
  switch (code) {
    case 0x06:
    case 0x08:
      return singleSwap(code === 0x06 ? 'input' : 'output', input, version === '2.1.1')
    case 0x07:
    case 0x09:
      return multiSwap(code === 0x07 ? 'input' : 'output', input, version !== '2.0')
    case 0x0b: {
      const [token, amount, isSender] = decodeInput(SETTLE, input)
      return { kind: 'settle', token, amount: amountOf(amount) || 'owed', from: payerOf(isSender) }
    }
    case 0x0c: {
      const [token, maximum] = decodeInput(LIMITED, input)
      return { kind: 'settle', token, amount: 'owed', maximum, from: 'sender' }
    }
    case 0x0e:
    case 0x10: {
      const [token, recipient, number] = decodeInput(TAKE, input)
      const amount = code === 0x10 ? { portion: number * BASIS_POINT } : number || 'all'
      return { kind: 'move', token, amount, from: 'pools', to: partyOf(recipient) }
    }
    case 0x0f: {
      const [token, minimum] = decodeInput(LIMITED, input)
      return { kind: 'move', token, amount: 'all', minimum, from: 'pools', to: 'sender' }
    }
    default:
      return undefined
  }
}

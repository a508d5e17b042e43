import {
  type AbiParameter,
  type Address,
  type DecodeAbiParametersReturnType,
  decodeAbiParameters,
  encodeAbiParameters,
  type Hex,
  zeroAddress,
} from 'viem'

/** The chain's currency, where a token is expected. */
export const NATIVE: Address = zeroAddress

/** The amount that stands for a router's whole balance. */
const WHOLE_BALANCE = 2n ** 255n

/** A portion is counted out of this. */
export const WHOLE = 10n ** 18n
export const BASIS_POINT = WHOLE / 10_000n

export type Amount = bigint | 'all'

/**
 * `pools` is the running account that V4 keeps during one command, and that must end at zero. `pair` is the V2 pair
 * of the next swap.
 */
export type Party = 'sender' | 'router' | 'pools' | 'pair' | Address

export interface Swap {
  kind: 'swap'
  protocol: 'V2' | 'V3' | 'V4'
  exact: 'input' | 'output'
  tokenIn: Address
  tokenOut: Address
  /** The tokens between the two. */
  via: readonly Address[]
  hooks: readonly Address[]
  amount: Amount
  /** The least output, or the most input. */
  limit: bigint
  from: Party
  to: Party
}

export interface Move {
  kind: 'move'
  token: Address
  amount: Amount | { portion: bigint }
  minimum?: bigint
  from: Party
  to: Party
}

/** One thing that a router is told to do. */
export type Step = { isOptional?: boolean } & (
  | Swap
  | Move
  | { kind: 'wrap'; amount: Amount; to: Party }
  | { kind: 'unwrap'; minimum: bigint; to: Party }
  /** Pays V4's pools. `owed` is whatever the swaps before it have cost. */
  | { kind: 'settle'; token: Address; amount: Amount | 'owed'; maximum?: bigint; from: Party }
  | { kind: 'permit'; token: Address; amount: bigint; expiration: bigint; spender: Address }
  | { kind: 'balanceCheck'; owner: Address; token: Address; minimum: bigint }
  /** A command whose input is not read: `name` says what it is for, if that is known. */
  | { kind: 'unread'; of: 'command' | 'V4 action'; code: number; input: Hex; name?: string; isMalformed?: boolean }
)

export const isAccount = (party: Party): party is Address => party.startsWith('0x')

export function partyOf(recipient: Address): Party {
  const number = BigInt(recipient)
  return number === 1n ? 'sender' : number === 2n ? 'router' : recipient
}

export const payerOf = (isSender: boolean): Party => (isSender ? 'sender' : 'router')
export const amountOf = (amount: bigint): Amount => (amount === WHOLE_BALANCE ? 'all' : amount)

/** Throws for a number too large for its type: a router would cut it short, so that a huge minimum might mean none. */
export function decodeInput<const Params extends readonly AbiParameter[]>(
  params: Params,
  input: Hex,
): DecodeAbiParametersReturnType<Params> {
  const values = decodeAbiParameters(params, input)
  encodeAbiParameters<readonly AbiParameter[]>(params, values as readonly unknown[])
  return values
}

/** The ends and the middle of a path that runs from input to output. */
export function routeOf(path: readonly Address[]): Pick<Swap, 'tokenIn' | 'tokenOut' | 'via'> {
  const [tokenIn, ...via] = path
  const tokenOut = via.pop()
  if (!tokenIn || !tokenOut) throw new Error('A path needs two tokens.')
  return { tokenIn, tokenOut, via }
}

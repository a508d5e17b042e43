import { type Address, type Hash, type Hex, isAddressEqual, pad } from 'viem'

interface Log {
  address: Address
  topics: readonly Hex[]
  data: Hex
}

/** The selector of a Safe's `execTransaction`. */
export const EXEC_TRANSACTION = '0x6a761202'
const SAFE_SUCCESS = '0x442e715f626346e8c54381002da614f62bee8d27386535b2521ec8540898556e'
/** ExecutionSuccess, ExecutionFailure, and the ExecutionFailed of Safes before 1.1.0, which log no success. */
export const SAFE_ENDINGS: readonly Hex[] = [
  SAFE_SUCCESS,
  '0x23428b18acfb3ea64b08dc0c1d296ea9c09702c09083ca5272e64d115b687d23',
  '0xabfd711ecdd15ae3a6b3ad16ff2e9d81aec026a39d16725ee164be4fbf857a7c',
]
export const USER_OPERATION = '0x49628fd1471006c1482da88028e9ce4dbb080b815c9b0344d39e5a8e6ec1419f'
export const REDEEMED_DELEGATION = '0x40dadaa36c6c2e3d7317e24757451ffb2d603d875f0ad5e92c5dd156573b1873'

/** ERC-4337's EntryPoints, 0.6 to 0.9. */
export const ENTRY_POINTS: readonly Address[] = [
  '0x5FF137D4b0FDCD49DcA30c7CF57E578a026d2789',
  '0x0000000071727De22E5E9d8BAf0edAc6f37da032',
  '0x4337084D9E255Ff0702461CF8895CE9E3b5Ff108',
  '0x433709009B8330FDa32311DF1C2AFA402eD8D009',
]

export const isEntryPoint = (address: Address): boolean => ENTRY_POINTS.some((known) => isAddressEqual(known, address))

/** MetaMask's relayer calls this contract when gas is sponsored or paid in a token. */
export const DELEGATION_MANAGER: Address = '0xdb9B1e94B5b69Df7e401DDbedE43491141047dB3'

/** How a Safe's proposal or a user operation ended. Its transaction succeeds either way. */
export interface OperationEvent {
  kind: 'safe' | 'userOperation'
  /** The safeTxHash or userOpHash. */
  id: Hash
  succeeded: boolean
  /** A user operation's. */
  nonce?: bigint
}

const word = (data: Hex, index: number): Hex => `0x${data.slice(2 + index * 64, 66 + index * 64) || '0'}`

function readEvent({ topics, data }: Log): OperationEvent | undefined {
  // Safe 1.4 indexes the proposal's hash, and 1.3 puts it in the data.
  const id = (topics[1] ?? word(data, 0)).toLowerCase() as Hash
  if (topics[0] && SAFE_ENDINGS.includes(topics[0])) {
    return { kind: 'safe', id, succeeded: topics[0] === SAFE_SUCCESS }
  }
  if (topics[0] !== USER_OPERATION) return undefined
  return { kind: 'userOperation', id, succeeded: BigInt(word(data, 1)) !== 0n, nonce: BigInt(word(data, 0)) }
}

/** An account's operations, in the order in which they ended. Any contract can imitate an EntryPoint, so only real ones count. */
export function operationEvents(logs: readonly Log[], account: Address): OperationEvent[] {
  const isOwn = ({ address, topics }: Log): boolean =>
    topics[0] === USER_OPERATION
      ? isEntryPoint(address) && topics[2] === pad(account).toLowerCase()
      : isAddressEqual(address, account)
  return logs.filter(isOwn).flatMap((log) => readEvent(log) ?? [])
}

/** Whether a Safe or an ERC-4337 bundle reports that a call which it was carrying failed. */
export function reportsInnerFailure(logs: readonly Log[]): boolean {
  return logs.some((log) => readEvent(log)?.succeeded === false)
}

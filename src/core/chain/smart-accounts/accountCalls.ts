import {
  type Abi,
  type Address,
  type DecodeFunctionDataReturnType,
  decodeAbiParameters,
  decodeFunctionData,
  getAddress,
  type Hex,
  parseAbi,
  parseAbiParameters,
  size,
} from 'viem'

/** One call that a smart account is told to make. */
export interface AccountCall {
  to: Address
  value: bigint
  data: Hex
  isDelegateCall?: boolean
  /** The contract that was given it as `multiSend` calldata. Only that contract's code can show that it makes the call. */
  via?: Address
}

/** `undefined` for data that is no call to any of the functions. */
export function tryDecode<const Known extends Abi>(
  abi: Known,
  data: Hex,
): DecodeFunctionDataReturnType<Known> | undefined {
  try {
    return decodeFunctionData({ abi, data })
  } catch {
    return undefined
  }
}

export const multiSendAbi = parseAbi(['function multiSend(bytes)'])

/** The calls in the calldata of Safe's `multiSend(bytes)`. */
export function decodeMultiSend(calldata: Hex): AccountCall[] | undefined {
  const packed = tryDecode(multiSendAbi, calldata)?.args[0]
  return packed && splitMultiSend(packed)
}

/** The calls in `multiSend`'s argument, each packed as operation, address, value, length and data. */
export function splitMultiSend(packed: Hex): AccountCall[] | undefined {
  let at = 2
  function take(bytes: number): Hex {
    at += bytes * 2
    return `0x${packed.slice(at - bytes * 2, at)}`
  }
  const calls: AccountCall[] = []
  while (at + 85 * 2 <= packed.length) {
    const [operation, to, value, length] = [take(1), take(20), take(32), take(32)]
    if (Number(operation) > 1) return undefined
    calls.push({
      to: getAddress(to),
      value: BigInt(value),
      data: take(Number(length)),
      isDelegateCall: operation === '0x01',
    })
  }
  return at === packed.length ? calls : undefined
}

/** What a Safe does for one operation: the call itself, or those in a delegatecall to MultiSend. */
export function safeCalls(to: Address, value: bigint, data: Hex, operation: number): AccountCall[] {
  if (operation === 0) return [{ to, value, data }]
  return decodeMultiSend(data)?.map((call) => ({ ...call, via: to })) ?? [{ to, value, data, isDelegateCall: true }]
}

const batchParams = parseAbiParameters('(address to, uint256 value, bytes data)[]')

/** ERC-7579's and ERC-7821's executions. Only the default kind, whose second byte is zero, reverts when a call fails. */
export function modeCalls(mode: Hex, execution: Hex): readonly AccountCall[] | undefined {
  if (mode.startsWith('0x0000') && size(execution) >= 52) {
    const [to, value, data] = [execution.slice(0, 42), execution.slice(42, 106), execution.slice(106)]
    return [{ to: getAddress(to), value: BigInt(`0x${value}`), data: `0x${data}` }]
  }
  try {
    return mode.startsWith('0x0100') ? decodeAbiParameters(batchParams, execution)[0] : undefined
  } catch {
    return undefined
  }
}

const accountAbi = parseAbi([
  'struct Call { address to; uint256 value; bytes data; }',
  'function execute(address, uint256, bytes)',
  'function execute(Call)',
  'function execute(Call[])',
  'function execute(bytes32, bytes)',
  'function executeBatch(Call[])',
  'function executeBatch(address[], bytes[])',
  'function executeBatch(address[], uint256[], bytes[])',
  'function executeUserOp(address, uint256, bytes, uint8)',
  'function executeUserOpWithErrorString(address, uint256, bytes, uint8)',
])

/** ERC-4337's `executeUserOp`, which accounts follow with their own calldata. */
export const EXECUTE_USER_OP = '0x8dd7712f'

/** The calls that this calldata has a smart account make, by the usual interfaces. All of those revert if a call fails. */
export function accountCalls(calldata: Hex, ofSafeOperation = safeCalls): readonly AccountCall[] | undefined {
  const decoded = tryDecode(accountAbi, calldata.startsWith(EXECUTE_USER_OP) ? `0x${calldata.slice(10)}` : calldata)
  if (!decoded) return undefined
  if (decoded.functionName === 'execute') {
    const { args } = decoded
    if (args.length === 3) return [{ to: args[0], value: args[1], data: args[2] }]
    return args.length === 2 ? modeCalls(...args) : [args[0]].flat()
  }
  if (decoded.functionName !== 'executeBatch') return ofSafeOperation(...decoded.args)
  const { args } = decoded
  if (args.length === 1) return args[0]
  const [values, data] = args.length === 3 ? [args[1], args[2]] : [[], args[1]]
  return args[0].map((to, at) => ({ to, value: values[at] ?? 0n, data: data[at] ?? '0x' }))
}

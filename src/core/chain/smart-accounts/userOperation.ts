import {
  type Address,
  concat,
  encodeFunctionData,
  getAddress,
  getContractAddress,
  type Hash,
  type Hex,
  hashTypedData,
  keccak256,
  numberToHex,
  parseAbi,
  parseAbiParameters,
  size,
} from 'viem'
import { toWord } from '../../abi/word'
import { EXECUTE_USER_OP } from './accountCalls'
import { ENTRY_POINTS } from './events'

/** An ERC-4337 user operation of any version, with its numbers apart and its bytes as its EntryPoint takes them. */
export interface UserOperation {
  sender: Address
  nonce: bigint
  initCode: Hex
  callData: Hex
  callGasLimit: bigint
  verificationGasLimit: bigint
  preVerificationGas: bigint
  maxFeePerGas: bigint
  maxPriorityFeePerGas: bigint
  paymasterAndData: Hex
  signature: Hex
}

type Halved = 'callGasLimit' | 'verificationGasLimit' | 'maxFeePerGas' | 'maxPriorityFeePerGas'
export type PackedUserOperation = Omit<UserOperation, Halved> & { accountGasLimits: Hex; gasFees: Hex }

export interface EntryPoint {
  address: Address
  /** 7 stands for version 0.7. */
  version: number
}

export const entryPoints: readonly EntryPoint[] = ENTRY_POINTS.map((address, at) => ({ address, version: 6 + at }))

export const entryPointAt = (address: Address | undefined): EntryPoint | undefined =>
  entryPoints.find((each) => each.address.toLowerCase() === address?.toLowerCase())

/** The helper that an EntryPoint's constructor deploys, and that calls every factory. */
export const senderCreatorOf = ({ address }: EntryPoint): Address => getContractAddress({ from: address, nonce: 1n })

export const SIGNED_MEMBERS =
  'address sender,uint256 nonce,bytes initCode,bytes callData,bytes32 accountGasLimits,uint256 preVerificationGas,bytes32 gasFees,bytes paymasterAndData'
export const EIP7702_MARKER: Address = '0x7702000000000000000000000000000000000000'
/** From 0.9, this ends a paymaster's data that holds a signature. */
export const PAYMASTER_SIGNATURE_MAGIC = '0x22e325a297439656'

/** Unlike viem's `slice`, this gives what there is of a range that runs past the end. */
const part = (bytes: Hex, start: number, end = size(bytes)): Hex => `0x${bytes.slice(2 + start * 2, 2 + end * 2)}`
const halfAt = (bytes: Hex, start: number): bigint => BigInt(`0x0${part(bytes, start, start + 16).slice(2)}`)

export const packHalves = (high: bigint, low: bigint): Hex =>
  concat([high, low].map((half) => numberToHex(half, { size: 16 })))

export const unpack = ({ accountGasLimits, gasFees, ...rest }: PackedUserOperation): UserOperation => ({
  ...rest,
  verificationGasLimit: halfAt(accountGasLimits, 0),
  callGasLimit: halfAt(accountGasLimits, 16),
  maxPriorityFeePerGas: halfAt(gasFees, 0),
  maxFeePerGas: halfAt(gasFees, 16),
})

const pack = (operation: UserOperation): PackedUserOperation => ({
  ...operation,
  accountGasLimits: packHalves(operation.verificationGasLimit, operation.callGasLimit),
  gasFees: packHalves(operation.maxPriorityFeePerGas, operation.maxFeePerGas),
})

/** `initCode` and `paymasterAndData` each begin with the address that gets the rest. */
export const splitAddress = (bytes: Hex): { address: Address; data: Hex } | undefined =>
  size(bytes) < 20 ? undefined : { address: getAddress(part(bytes, 0, 20)), data: part(bytes, 20) }

/** Whether `initCode` names no factory, and stands for the account's EIP-7702 delegate. */
export const marksDelegate = ({ initCode }: UserOperation, { version }: EntryPoint): boolean =>
  version >= 8 && part(initCode, 0, 20).padEnd(42, '0') === EIP7702_MARKER

/** The paymaster's own gas limits, which it has from 0.7. */
export const paymasterLimits = ({ paymasterAndData }: UserOperation) => ({
  paymasterVerificationGasLimit: halfAt(paymasterAndData, 20),
  paymasterPostOpGasLimit: halfAt(paymasterAndData, 36),
})

/** All the gas that it can be charged for. Its EntryPoint takes this much at the highest price before it runs. */
export function maxGasOf(operation: UserOperation, { version }: EntryPoint): bigint {
  const { callGasLimit, verificationGasLimit, preVerificationGas, paymasterAndData } = operation
  const own = callGasLimit + verificationGasLimit + preVerificationGas
  if (paymasterAndData === '0x') return own
  const limits = paymasterLimits(operation)
  // In 0.6, the account's verification limit also holds for each of the paymaster's two closing calls.
  if (version === 6) return own + 2n * verificationGasLimit
  return own + limits.paymasterVerificationGasLimit + limits.paymasterPostOpGasLimit
}

function withoutPaymasterSignature(bytes: Hex): Hex {
  const end = size(bytes) - 10
  if (end < 52 || part(bytes, end + 2).toLowerCase() !== PAYMASTER_SIGNATURE_MAGIC) return bytes
  const length = Number(part(bytes, end, end + 2))
  return length === 0 || length > end - 52 ? bytes : concat([part(bytes, 0, end - length), PAYMASTER_SIGNATURE_MAGIC])
}

/** What the EntryPoint's `getUserOpHash` answers. There is none if it covers a delegate, and that is not given. */
export function hashUserOperation(
  operation: UserOperation,
  entryPoint: EntryPoint,
  chainId: number,
  delegate?: Address,
): Hash | undefined {
  const { address, version } = entryPoint
  const { sender, nonce, initCode, callData, preVerificationGas, paymasterAndData } = operation
  if (version >= 8) {
    const isMarked = marksDelegate(operation, entryPoint)
    if (isMarked && !delegate) return undefined
    return hashTypedData({
      domain: { name: 'ERC4337', version: '1', chainId, verifyingContract: address },
      types: { PackedUserOperation: parseAbiParameters(SIGNED_MEMBERS) },
      primaryType: 'PackedUserOperation',
      message: {
        ...pack(operation),
        initCode: isMarked && delegate ? concat([delegate, part(initCode, 20)]) : initCode,
        paymasterAndData: version >= 9 ? withoutPaymasterSignature(paymasterAndData) : paymasterAndData,
      },
    })
  }
  const { callGasLimit, verificationGasLimit, maxFeePerGas, maxPriorityFeePerGas } = operation
  const packed = version === 6 ? undefined : pack(operation)
  const gas = packed
    ? [packed.accountGasLimits, preVerificationGas, packed.gasFees]
    : [callGasLimit, verificationGasLimit, preVerificationGas, maxFeePerGas, maxPriorityFeePerGas]
  const hashWords = (words: readonly (Hex | bigint)[]): Hash =>
    keccak256(concat(words.map((word) => toWord(BigInt(word)))))
  const own = hashWords([sender, nonce, keccak256(initCode), keccak256(callData), ...gas, keccak256(paymasterAndData)])
  return hashWords([own, address, BigInt(chainId)])
}

const executeAbi = parseAbi([
  'struct Packed { address sender; uint256 nonce; bytes initCode; bytes callData; bytes32 accountGasLimits; uint256 preVerificationGas; bytes32 gasFees; bytes paymasterAndData; bytes signature; }',
  'function executeUserOp(Packed, bytes32)',
])

/** What the EntryPoint sends the account. From 0.7, an account can ask for the whole operation and its hash. */
export function executionData(operation: UserOperation, { version }: EntryPoint, hash: Hash): Hex {
  if (version === 6 || !operation.callData.startsWith(EXECUTE_USER_OP)) return operation.callData
  return encodeFunctionData({ abi: executeAbi, args: [pack(operation), hash] })
}

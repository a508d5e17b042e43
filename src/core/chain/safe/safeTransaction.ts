import { type Address, encodeFunctionData, type Hex, isAddressEqual, zeroAddress } from 'viem'
import { flatTypedData } from '../../abi/typedData/readTypedData'
import type { TypedData } from '../../abi/typedData/typedData'
import { tryDecode } from '../smart-accounts/accountCalls'
import { safeAbi } from './safeAbi'

/** What a Safe's owners sign, apart from the nonce. */
export interface SafeCall {
  to: Address
  value: bigint
  data: Hex
  /** 1 is a delegatecall. */
  operation: 0 | 1
  safeTxGas: bigint
  baseGas: bigint
  gasPrice: bigint
  gasToken: Address
  refundReceiver: Address
}

export interface SafeTransaction extends SafeCall {
  chainId: number
  safe: Address
  nonce: bigint
}

export const NO_REFUND = {
  safeTxGas: 0n,
  baseGas: 0n,
  gasPrice: 0n,
  gasToken: zeroAddress,
  refundReceiver: zeroAddress,
} as const

/** Whether it only uses up its nonce. Any gas price makes the Safe pay a refund, which can be all that it holds. */
export function isRejection({ safe, to, value, data, operation, gasPrice }: SafeTransaction): boolean {
  return to === safe && value === 0n && data === '0x' && operation === 0 && gasPrice === 0n
}

export const SAFE_TX_TYPE =
  'SafeTx(address to,uint256 value,bytes data,uint8 operation,uint256 safeTxGas,uint256 baseGas,uint256 gasPrice,address gasToken,address refundReceiver,uint256 nonce)'
export const OLD_SAFE_TX_TYPE = SAFE_TX_TYPE.replace('baseGas', 'dataGas')

/** Compares a version such as `1.3.0+L2` by its first two numbers. */
export function isBefore(version: string, major: number, minor: number): boolean {
  const [own = 0, ownMinor = 0] = version.split('.').map(Number)
  return own === major ? ownMinor < minor : own < major
}

/** For a Safe that cannot be read. Every version since 1.3.0 hashes alike. */
export const ASSUMED_VERSION = '1.4.1'

export const SAFE_MESSAGE_TYPE = 'SafeMessage(bytes message)'

/** The domain has had a chain id since 1.3.0. */
const safeDomain = (chainId: number, safe: Address, version: string) => ({
  chainId: isBefore(version, 1, 3) ? undefined : BigInt(chainId),
  verifyingContract: safe,
})

/** What owners sign for their Safe to count as having signed a digest. */
export function safeMessageTypedData(chainId: number, safe: Address, version: string, digest: Hex): TypedData {
  return flatTypedData(SAFE_MESSAGE_TYPE, safeDomain(chainId, safe, version), { message: digest })
}

/** `baseGas` was `dataGas` before 1.0.0. */
export function safeTypedData({ chainId, safe, ...fields }: SafeTransaction, version: string): TypedData {
  return flatTypedData(isBefore(version, 1, 0) ? OLD_SAFE_TX_TYPE : SAFE_TX_TYPE, safeDomain(chainId, safe, version), {
    ...fields,
    operation: BigInt(fields.operation),
    dataGas: fields.baseGas,
  })
}

/** The arguments that `execTransaction` and `getTransactionHash` begin with. */
export function safeArguments(call: SafeCall) {
  const { to, value, data, operation, safeTxGas, baseGas, gasPrice, gasToken, refundReceiver } = call
  return [to, value, data, operation, safeTxGas, baseGas, gasPrice, gasToken, refundReceiver] as const
}

/** Whether two different transactions want the same nonce of the same Safe. */
export function isRival(one: SafeTransaction, other: SafeTransaction): boolean {
  const fields = (transaction: SafeTransaction): string => safeArguments(transaction).join().toLowerCase()
  const isSameSlot = one.chainId === other.chainId && isAddressEqual(one.safe, other.safe) && one.nonce === other.nonce
  return isSameSlot && fields(one) !== fields(other)
}

export function encodeExecution(call: SafeCall, signatures: Hex): Hex {
  const args = [...safeArguments(call), signatures] as const
  return encodeFunctionData({ abi: safeAbi, functionName: 'execTransaction', args })
}

/** The signed fields in `execTransaction`'s calldata. */
export function decodeExecution(calldata: Hex): SafeCall | undefined {
  const decoded = tryDecode(safeAbi, calldata)
  if (decoded?.functionName !== 'execTransaction') return undefined
  const [to, value, data, operation, safeTxGas, baseGas, gasPrice, gasToken, refundReceiver] = decoded.args
  if (operation !== 0 && operation !== 1) return undefined
  return { to, value, data, operation, safeTxGas, baseGas, gasPrice, gasToken, refundReceiver }
}

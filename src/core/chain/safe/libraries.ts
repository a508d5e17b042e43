import { type Address, concat, encodeFunctionData, encodePacked, type Hex, keccak256, size, zeroAddress } from 'viem'
import { fetchCode } from '../account'
import type { Rpc } from '../rpc/rpc'
import { type AccountCall, decodeMultiSend, multiSendAbi } from '../smart-accounts/accountCalls'
import table from './libraryTable.json' with { type: 'json' }
import { isBefore, NO_REFUND, type SafeCall, type SafeTransaction } from './safeTransaction'

export type Library = `MultiSend${'CallOnly' | ''}${' 1.5.0' | ''}` | 'SignMessageLib' | 'SafeMigration'

/** Hashes of the code that Safe has published for a Safe to delegatecall. tests/real/safe/writeTables.ts writes the table. */
const CODE_HASHES: Record<Library, readonly string[]> = {
  ...table.codeHashes,
  MultiSend: [
    ...table.codeHashes.MultiSend,
    // Its code holds its own address. These are 1.3.0 and 1.4.1 with zeros there, for other deployments.
    '0xea3cd4564369cbf8fc26ee65c7f0ba817895866824160662a75f266ef84e45cf',
    '0xbe8c0a076af4c2555e37ce30e86a260c5d695e7f1f372621e64eb3b8f91afcea',
  ],
}

const CALL_ONLY = table.callOnly as readonly { version: string; address: Address; firstOn: readonly number[] }[]

export type FindLibrary = (address: Address) => Promise<Library | undefined>

/** Knows a library by its code: neither an address nor a function's name says what a delegatecall will run. */
export function librariesOn(rpc: Rpc): FindLibrary {
  const found = new Map<Address, Promise<Library | undefined>>()
  async function identify(address: Address): Promise<Library | undefined> {
    const code = (await fetchCode(rpc, address)).toLowerCase()
    const masked = code.replaceAll(address.slice(2).toLowerCase(), '0'.repeat(40))
    const hashes = [code, masked].map((each) => keccak256(each as Hex))
    return (Object.keys(CODE_HASHES) as Library[]).find((name) =>
      hashes.some((hash) => CODE_HASHES[name].includes(hash)),
    )
  }
  return (address) => {
    const library = found.get(address) ?? identify(address)
    found.set(address, library)
    return library
  }
}

export const isCallOnly = (address: Address): boolean => CALL_ONLY.some((known) => known.address === address)

/** For when the chain cannot be read. */
export const librariesByAddress: FindLibrary = async (address) => {
  const version = CALL_ONLY.find((known) => known.address === address)?.version
  if (!version) return undefined
  return isBefore(version, 1, 5) ? 'MultiSendCallOnly' : 'MultiSendCallOnly 1.5.0'
}

/**
 * A MultiSendCallOnly on this chain: one of Safe's deployments, or else one of `others` that has the same code. Safe's
 * app takes the one that the chain lists first for the Safe's version, and a Builder file must get the same hash here.
 */
export async function findMultiSend(
  findLibrary: FindLibrary,
  version: string,
  others: readonly Address[],
  chainId: number,
): Promise<Address | undefined> {
  const release = isBefore(version, 1, 3) ? '1.3.' : version.replace(/\d+$/, '')
  const own = CALL_ONLY.filter((each) => each.version.startsWith(release))
  const deployments = [...own.filter(({ firstOn }) => firstOn.includes(chainId)), ...own, ...CALL_ONLY]
  for (const address of [...deployments.map((each) => each.address), ...others]) {
    if ((await findLibrary(address))?.startsWith('MultiSendCallOnly')) return address
  }
  return undefined
}

export function multiSendCall(multiSend: Address, calls: readonly AccountCall[]): SafeCall {
  const packed = calls.map(({ to, value, data }) =>
    encodePacked(['uint8', 'address', 'uint256', 'uint256', 'bytes'], [0, to, value, BigInt(size(data)), data]),
  )
  const data = encodeFunctionData({ abi: multiSendAbi, args: [concat(packed)] }).toLowerCase() as Hex
  return { ...NO_REFUND, to: multiSend, value: 0n, data, operation: 1 }
}

export interface SafeStep extends AccountCall {
  /** What a delegatecall's target is, if it is one of Safe's. */
  library?: Library
}

const MAX_NESTING = 8

/** What the Safe does, call by call. Only Safe's own MultiSend is split: other code may do anything with such bytes. */
export async function safeSteps(
  { safe, to, value, data, operation }: SafeTransaction,
  findLibrary: FindLibrary,
): Promise<SafeStep[]> {
  async function split(call: AccountCall, depth: number): Promise<SafeStep[]> {
    const library = call.isDelegateCall ? await findLibrary(call.to) : undefined
    if (!library?.startsWith('MultiSend')) return [{ ...call, library }]
    const inner = depth < MAX_NESTING ? decodeMultiSend(call.data) : undefined
    // MultiSend runs what it can of malformed bytes, so one that cannot be split counts as unknown code.
    if (!inner) return [call]
    const steps: SafeStep[] = []
    for (const each of inner) {
      // Since 1.5.0, the zero address stands for the Safe.
      const isSelf = each.to === zeroAddress && library.endsWith('1.5.0')
      steps.push(...(await split(isSelf ? { ...each, to: safe } : each, depth + 1)))
    }
    return steps
  }
  return split({ to, value, data, isDelegateCall: operation === 1 }, 0)
}

import { type Address, decodeFunctionResult, encodeFunctionData, type Hash, type Hex } from 'viem'
import { toRpcBlock } from '../call'
import { latestBlock } from '../head'
import { askAll, callTo, wordIn } from '../inspect/stateReads'
import type { Rpc, RpcRequest } from '../rpc/rpc'
import { safeAbi } from './safeAbi'
import { type SafeTransaction, safeArguments } from './safeTransaction'

export interface SafeState {
  address: Address
  /** Without a suffix such as `+L2`. */
  version: string
  owners: readonly Address[]
  threshold: number
  nonce: bigint
  /** The block that all of this was read at. */
  block: bigint
}

type Getter = 'VERSION' | 'getOwners' | 'getThreshold' | 'nonce'

const getter = (to: Address, functionName: Getter, block: bigint): RpcRequest => ({
  method: 'eth_call',
  params: [{ to, data: encodeFunctionData({ abi: safeAbi, functionName }) }, toRpcBlock(block)],
})

function decodeSetup(version: Hex, owners: Hex): Partial<Pick<SafeState, 'version' | 'owners'>> {
  try {
    const text = decodeFunctionResult({ abi: safeAbi, functionName: 'VERSION', data: version })
    return {
      version: /^\d{1,3}\.\d{1,3}\.\d{1,3}/.exec(text)?.[0],
      owners: decodeFunctionResult({ abi: safeAbi, functionName: 'getOwners', data: owners }),
    }
  } catch {
    return {}
  }
}

/** `undefined` when the address does not answer as a Safe does. A failing RPC is thrown. */
export async function fetchSafe(rpc: Rpc, address: Address, signal?: AbortSignal): Promise<SafeState | undefined> {
  const block = await latestBlock(rpc, signal)
  const ask = (name: Getter): RpcRequest => getter(address, name, block)
  const questions = {
    version: ask('VERSION'),
    owners: ask('getOwners'),
    threshold: ask('getThreshold'),
    nonce: ask('nonce'),
  }
  const answers = await askAll(rpc, questions, signal)
  const { version, owners } = decodeSetup(answers.version, answers.owners)
  const [threshold, nonce] = [Number(wordIn(answers.threshold)), wordIn(answers.nonce)]
  if (!version || !owners || nonce === undefined || !(threshold >= 1 && threshold <= owners.length)) return undefined
  return { address, version, owners, threshold, nonce, block }
}

/** `undefined` where the Safe gives no answer, as before it was deployed. */
export async function fetchSafeNonce(rpc: Rpc, safe: Address, block: bigint): Promise<bigint | undefined> {
  return wordIn((await askAll(rpc, { nonce: getter(safe, 'nonce', block) })).nonce)
}

/** The hash as the Safe itself computes it. */
export async function fetchSafeTxHash(rpc: Rpc, tx: SafeTransaction, signal?: AbortSignal): Promise<Hash> {
  const args = [...safeArguments(tx), tx.nonce] as const
  const data = encodeFunctionData({ abi: safeAbi, functionName: 'getTransactionHash', args })
  return (await askAll(rpc, { hash: callTo(tx.safe, data) }, signal)).hash
}

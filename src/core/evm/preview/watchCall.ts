import { zeroAddress } from 'viem'
import { likelyRules } from '../../chain/families/rules'
import type { Delegation, WatchCall } from '../../chain/inspect/confirmLayers'
import { addressIn } from '../../chain/inspect/stateReads'
import type { Network } from '../../chain/network'
import { fetchBlock, toBlockContext } from '../blockContext'
import { runEngine } from '../engine/runEngine'
import { borrowsCode } from '../frames'
import { remoteState } from '../state/remoteState'
import { accountKeys } from '../state/stateKey'
import type { Frame } from '../trace'

/** Far more than any proxy needs to find its target, and little enough to end a loop soon. */
const GAS = 1_000_000n

/** A call to a library is a delegatecall too, but it does not carry the calldata on. Some clones append to it. */
function delegationsFrom(frame: Frame): Delegation[] {
  const next = frame.calls.find(({ kind, input }) => borrowsCode(kind) && input.startsWith(frame.input))
  if (!next) return []
  const slot = frame.reads.find(({ value }) => addressIn(value) === next.target)?.slot
  return [{ address: next.target, slot }, ...delegationsFrom(next)]
}

/** Runs the call in the in-page EVM, on the latest block. */
export function watchCallOn({ rpc, chainId }: Pick<Network, 'rpc' | 'chainId'>): WatchCall {
  return async (to, data, signal) => {
    const header = await fetchBlock(rpc, 'latest', { signal })
    const state = remoteState(rpc, BigInt(header.number))
    await state.load([zeroAddress, to].flatMap(accountKeys), signal)
    const transactions = [{ from: zeroAddress, to, data, value: 0n, gas: GAS }]
    const block = toBlockContext(chainId, header, likelyRules(chainId, header))
    const [execution] = await runEngine({ block, transactions, state, signal })
    return execution ? delegationsFrom(execution.trace.root) : []
  }
}

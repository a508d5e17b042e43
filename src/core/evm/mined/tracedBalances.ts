import { type Address, type Hash, type Hex, numberToHex } from 'viem'
import { likelyRules } from '../../chain/families/rules'
import type { Network } from '../../chain/network'
import { fetchBlock, toBlockContext } from '../blockContext'
import { runEngine } from '../engine/runEngine'
import { isCreation, lastingFrames } from '../frames'
import { overridden, type StateOverrides } from '../state/overrides'
import { remoteState } from '../state/remoteState'
import { codeKey, NODE_WRITES, type State, storageKey, UNTOLD_WRITES } from '../state/stateKey'
import type { Trace } from '../trace'

type Prestate = Record<Address, { balance?: Hex; nonce?: number | Hex; code?: Hex; storage?: Record<Hex, Hex> }>

/** The rest of the trace is not kept waiting for longer. */
const TIMEOUT_MS = 8_000

function stateBefore(prestate: Prestate, { storage = [] }: Trace): StateOverrides {
  const accounts: StateOverrides = {}
  for (const [address, { balance = '0x0', nonce = 0, code = '0x', storage: slots }] of Object.entries(prestate)) {
    accounts[address.toLowerCase() as Address] = { balance, nonce: numberToHex(BigInt(nonce)), code, stateDiff: slots }
  }
  for (const { address, slot, before } of storage) {
    const key = address.toLowerCase() as Address
    accounts[key] = { ...accounts[key], stateDiff: Object.assign(accounts[key]?.stateDiff ?? {}, { [slot]: before }) }
  }
  return accounts
}

function writesOf({ root, storage = [] }: Trace): State {
  const created = lastingFrames(root).filter(({ kind }) => isCreation(kind))
  return new Map([
    [NODE_WRITES, UNTOLD_WRITES],
    ...storage.map(({ address, slot, after }) => [storageKey(address, slot), after] as const),
    ...created.map(({ target, output }) => [codeKey(target), output] as const),
  ])
}

/**
 * Adds balances to a trace from a node's tracer, by asking the tokens in the page's EVM on the state that the tracer
 * saw. Gives the trace as it is where that cannot be done.
 */
export async function withTracedBalances(
  { chainId, rpc }: Pick<Network, 'chainId' | 'rpc'>,
  trace: Trace,
  { hash, block }: { hash: Hash; block: bigint },
  cancel?: AbortSignal,
): Promise<Trace> {
  if (trace.root.error || !trace.storage) return trace
  const signal = AbortSignal.any([AbortSignal.timeout(TIMEOUT_MS), ...(cancel ? [cancel] : [])])
  try {
    const [header, prestate] = await Promise.all([
      fetchBlock(rpc, block, { signal }),
      rpc.request<Prestate>('debug_traceTransaction', [hash, { tracer: 'prestateTracer' }], { signal }),
    ])
    const [measured] = await runEngine({
      block: toBlockContext(chainId, header, likelyRules(chainId, header)),
      transactions: [],
      traced: { trace, writes: writesOf(trace), peakGas: 0n },
      state: overridden(remoteState(rpc, block - 1n), stateBefore(prestate, trace)),
      signal,
    })
    return measured?.trace ?? trace
  } catch {
    cancel?.throwIfAborted()
    return trace
  }
}

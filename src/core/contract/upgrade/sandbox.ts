import { type Address, type Hash, type Hex, zeroAddress } from 'viem'
import { fetchRules } from '../../chain/families/rules'
import type { Network } from '../../chain/network'
import { fetchBlock, toBlockContext } from '../../evm/blockContext'
import type { Execution, Transaction } from '../../evm/engine/job'
import { runEngine } from '../../evm/engine/runEngine'
import { maxGas } from '../../evm/limits'
import type { CallToPreview } from '../../evm/preview/callTerms'
import { fetchedFor } from '../../evm/preview/previewCalls'
import { type Overrides, overridden, toRpcOverrides } from '../../evm/state/overrides'
import { remoteState, type StateSource } from '../../evm/state/remoteState'
import { accountKeys, codeKey, emptyValue, layered, type State, type StateKey } from '../../evm/state/stateKey'
import type { Trace } from '../../evm/trace'
import { smaller } from '../../lib/bigint'
import { ownSignal } from '../../lib/ownSignal'

/** Enough for any getter or withdrawal, and little enough to end a loop soon. */
const TRIAL_GAS = 2_000_000n

/** One state of the chain, in the in-page EVM. No call changes it. */
export interface Sandbox {
  call(from: Address, to: Address, data: Hex): Promise<Trace>
  codeAt(address: Address): Promise<Hex>
  /** The same state with these values on top. */
  with(values: State): Sandbox
  /** Runs calls in order, and gives what each writes. */
  replay(calls: readonly CallToPreview[]): Promise<State[]>
}

/** Many calls run at once and miss the same values, which are then fetched once. */
function shared(source: StateSource): StateSource {
  const loading = new Map<StateKey, Promise<Hex>>()
  return {
    get known() {
      return source.known
    },
    load(keys, signal) {
      const fresh = [...new Set(keys)].filter((key) => !loading.has(key))
      const values = fresh.length > 0 ? source.load(fresh, signal) : Promise.resolve([])
      for (const [at, key] of fresh.entries())
        loading.set(
          key,
          values.then((all) => all[at] ?? '0x'),
        )
      return Promise.all(keys.map((key) => loading.get(key) ?? '0x'))
    },
  }
}

export async function openSandbox(
  { rpc, chainId }: Pick<Network, 'rpc' | 'chainId'>,
  { number, hash }: { number: bigint; hash: Hash },
  assumed: Overrides,
  /** Accounts that nobody has ever used, so that the node need not be asked about them. */
  madeUp: readonly Address[],
  signal: AbortSignal,
): Promise<Sandbox> {
  const fetched = fetchedFor(rpc, hash)
  const header = fetched?.header ?? (await fetchBlock(rpc, number, { signal }))
  const rules = fetched?.rules ?? (await fetchRules(rpc, chainId, header, signal))
  const overrides = toRpcOverrides(assumed)
  const time = overrides?.block?.time
  const block = toBlockContext(chainId, { ...header, timestamp: time ?? header.timestamp }, rules)
  const chain = shared(overridden(fetched?.state ?? remoteState(rpc, number), overrides?.state ?? {}, time))
  const gas = smaller(block.gasLimit || maxGas(rules), maxGas(rules))

  function sandboxOn(top: State): Sandbox {
    const load = layered(top, (keys) => chain.load(keys, ownSignal(signal)))
    const run = (transactions: Transaction[]): Promise<Execution[]> =>
      runEngine({
        block,
        transactions,
        state: { known: new Map([...chain.known, ...top]), load },
        signal: ownSignal(signal),
      })
    return {
      async call(from, to, data) {
        const [execution] = await run([{ from, to, data, value: 0n, gas: smaller(TRIAL_GAS, gas) }])
        return (execution as Execution).trace
      },
      codeAt: async (address) => (await load([codeKey(address)]))[0] ?? '0x',
      with: (values) => sandboxOn(new Map([...top, ...values])),
      async replay(calls) {
        const transactions = calls.map(({ from = zeroAddress, chainId: _, ...call }) => ({
          ...{ ...call, from },
          gas: smaller(call.gas ?? gas, gas),
        }))
        return (await run(transactions)).map(({ writes }) => writes)
      },
    }
  }
  return sandboxOn(new Map(madeUp.flatMap(accountKeys).map((key) => [key, emptyValue(key)])))
}

import type { Address } from 'viem'
import type { Frame, Log, StorageChange, Trace } from '../evm/trace'
import { type BalanceChangesDescription, describeBalanceChanges } from './describeBalanceChanges'
import { describeFrame, type FrameDescription } from './describeCall'
import { describeEvent, type EventDescription } from './describeEvent'
import { describeForeignPrecompile, describeOutcome, type OutcomeDescription } from './describeOutcome'
import { type FieldChange, type StorageContext, storageDescriber } from './describeStorage'

/** What must be looked up before a trace can be put into words. Any of it may still be incomplete. */
export interface TraceFacts extends StorageContext {
  /** The trace has happened, so it is told in the past tense. */
  mined: boolean
  /** The contracts among `possibleWrappers` that have answered as tokens do. */
  wrappers: readonly Address[]
}

export interface ContractStorage {
  address: Address
  changes: readonly StorageChange[]
  /** The variables that one of `changes` alters. */
  fields(change: StorageChange): FieldChange[]
}

/** Everything that is said of a trace, as phrases. The page and the terminal only render it. */
export interface TraceDescription {
  outcome: OutcomeDescription
  /** What is in doubt because the chain runs one of the calls outside the EVM. */
  precompileNote?: string
  balances: BalanceChangesDescription
  /** The storage changes are absent when the trace does not tell them. */
  storage?: ContractStorage[]
  call(frame: Frame): FrameDescription
  /** `frame` is the call that emits the log. */
  event(log: Log, frame: Frame): EventDescription
}

/** Computes each key's value on first use. A trace may have thousands of rows, and the page shows few of them. */
function memoized<Key, Rest extends unknown[], Value>(
  compute: (key: Key, ...rest: Rest) => Value,
): (key: Key, ...rest: Rest) => Value {
  const values = new Map<Key, Value>()
  return (key, ...rest) => {
    const value = values.get(key) ?? compute(key, ...rest)
    values.set(key, value)
    return value
  }
}

function describeStorage({ root, storage }: Trace, facts: TraceFacts): ContractStorage[] | undefined {
  if (!storage) return undefined
  const byContract = new Map<Address, StorageChange[]>()
  for (const change of storage) {
    const changes = byContract.get(change.address) ?? []
    changes.push(change)
    byContract.set(change.address, changes)
  }
  return [...byContract].map(([address, changes]) => {
    let describe: ContractStorage['fields'] | undefined
    const fields = memoized((change: StorageChange) => {
      describe ??= storageDescriber(root, address, changes, facts)
      return describe(change)
    })
    return { address, changes, fields }
  })
}

/** Puts a trace into words. It asks nothing of the network: an amount names its token, whose unit the renderer adds. */
export function describeTrace(trace: Trace, facts: TraceFacts): TraceDescription {
  return {
    outcome: describeOutcome(trace, facts.mined, facts),
    precompileNote: describeForeignPrecompile(trace, facts),
    balances: describeBalanceChanges(trace, facts.wrappers),
    storage: describeStorage(trace, facts),
    call: memoized((frame: Frame) => describeFrame(frame, trace.extent, facts)),
    event: memoized((log: Log, frame: Frame) => describeEvent(log, frame.storageAddress, facts)),
  }
}

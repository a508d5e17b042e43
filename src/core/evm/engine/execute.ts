import { grouped } from '../../lib/words'
import { EngineError } from '../errors'
import { limits } from '../limits'
import { accountKeys, layered, NODE_WRITES, type ReadState, type State, type StateKey } from '../state/stateKey'
import { beforeAndAfter } from './beforeAndAfter'
import type { Execution, Job } from './job'
import { measureBalances } from './measureBalances'
import type { Pace } from './opcodeHooks'
import { PathRecorder } from './pathRecorder'
import { findRoleChanges } from './roleChanges'
import { runTransaction } from './runTransaction'
import { scout } from './scout'
import { StaticCaller } from './staticCaller'

const SLICE_MS = 40
/** Each scout starts from the beginning, so on a long call they would cost more than they save. */
const SCOUTING_BUDGET_MS = 8_000

/** The EVM only ever awaits microtasks. Without a pause it would hear neither a cancellation nor another job. */
function pacer(signal: AbortSignal): Pace {
  let jumps = 0
  let sliceStart = performance.now()
  async function pause(): Promise<void> {
    await new Promise((resolve) => setTimeout(resolve))
    signal.throwIfAborted()
    sliceStart = performance.now()
  }
  return () => (++jumps % 64 === 0 && performance.now() - sliceStart > SLICE_MS ? pause() : undefined)
}

/** Fetches what the real run is waiting for, together with whatever a scout finds beyond it. */
function fetcher(job: Job, known: State, load: ReadState, pace: Pace): ReadState {
  let requests = 0
  let scoutingTime = 0
  async function lookAhead(): Promise<StateKey[]> {
    if (scoutingTime > SCOUTING_BUDGET_MS) return []
    const start = performance.now()
    const keys = await scout(job, known, pace)
    scoutingTime += performance.now() - start
    return keys
  }
  return async (keys) => {
    const ends = job.transactions.flatMap(({ from, to }) => [...accountKeys(from), ...(to ? accountKeys(to) : [])])
    const wanted = [...new Set([...keys, ...ends, ...(await lookAhead())])].filter((key) => !known.has(key))
    requests += wanted.length
    if (requests > limits.requests) {
      throw new EngineError(`The call needs more than ${grouped(limits.requests)} requests to the node.`)
    }
    const values = await load(wanted)
    for (const [index, key] of wanted.entries()) known.set(key, values[index] ?? '0x')
    return keys.map((key) => known.get(key) ?? '0x')
  }
}

/** The engine: runs a job, asking `load` for the state that the job does not bring. */
export async function execute(job: Job, load: ReadState, signal: AbortSignal): Promise<Execution[]> {
  const pace = pacer(signal)
  const known: State = new Map([[NODE_WRITES, '0x'], ...job.known])
  const written: State = new Map()
  const read = layered(written, layered(known, fetcher(job, known, load, pace)))
  const compareAround = beforeAndAfter(new StaticCaller(job.block, pace), known, written, load)
  async function withBalances(execution: Execution): Promise<Execution> {
    const { trace, writes } = execution
    if (trace.root.error) return execution
    return { ...execution, trace: { ...trace, ...(await measureBalances(trace, compareAround(writes))) } }
  }
  if (job.traced) return [await withBalances(job.traced)]

  const executions: Execution[] = []
  const pathRecorder = new PathRecorder()
  for (const transaction of job.transactions) {
    signal.throwIfAborted()
    for (const [key, value] of transaction.assumes ?? []) written.set(key, value)
    const paths = transaction.recordsPath ? pathRecorder : undefined
    const execution = await runTransaction(transaction, { block: job.block, read, pace, paths })
    paths?.finish(execution.trace.root)
    const roleChanges = await findRoleChanges(execution, { block: job.block, pace }, new Map([...known, ...written]))
    const found = { ...execution, trace: { ...execution.trace, roleChanges } }
    executions.push(transaction.readsBalances ? await withBalances(found) : found)
    for (const [key, value] of execution.writes) written.set(key, value)
  }
  return executions
}

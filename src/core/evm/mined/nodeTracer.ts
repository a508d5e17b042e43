import { type Address, getAddress, type Hash, type Hex, pad, zeroAddress, zeroHash } from 'viem'
import { isPrecompile } from '../../chain/account'
import type { Rpc } from '../../chain/rpc/rpc'
import { isCreation, newFrame } from '../frames'
import { type Frame, type FrameKind, type Log, REVERTED, type StorageChange, type Trace } from '../trace'

interface TracerFrame {
  type: string
  from: Address
  to?: Address
  value?: Hex
  gas?: Hex
  gasUsed?: Hex
  input?: Hex
  output?: Hex
  error?: string
  calls?: TracerFrame[]
  logs?: (Partial<Log> & { address: Address; position?: Hex | number })[]
}

type TracerState = Record<Address, { storage?: Record<Hex, Hex> }>

const KINDS: readonly FrameKind[] = [
  'call',
  'staticcall',
  'delegatecall',
  'callcode',
  'create',
  'create2',
  'selfdestruct',
]
const lower = (bytes: Hex = '0x'): Hex => bytes.toLowerCase() as Hex

/** Reads `callTracer`'s output. */
export function fromCallTracer(traced: TracerFrame, parent?: Frame): Frame {
  const kind = KINDS.find((known) => known === traced.type.toLowerCase())
  if (!kind) throw new TypeError(`The tracer reported a call of the unknown kind ${traced.type}.`)
  const opening = {
    caller: getAddress(traced.from),
    target: getAddress(traced.to ?? zeroAddress),
    value: BigInt(traced.value ?? 0),
    gas: BigInt(traced.gas ?? 0),
    input: lower(traced.input),
  }
  const frame = newFrame(kind, opening, parent)
  frame.gasUsed = BigInt(traced.gasUsed ?? 0)
  frame.output = lower(traced.output)
  if (traced.error) frame.error = /revert/i.test(traced.error) ? REVERTED : traced.error
  // The tracer does not say whether there was code, but code that does anything costs gas.
  if (isPrecompile(frame.target)) frame.runs = 'precompile'
  else if (frame.gasUsed === 0n && !frame.error && !isCreation(kind)) frame.runs = 'nothing'
  frame.calls = (traced.calls ?? []).map((call) => fromCallTracer(call, frame))
  frame.logs = (traced.logs ?? []).map(({ address, topics = [], data, position = frame.calls.length }) => ({
    address: getAddress(address),
    topics: topics.map(lower),
    data: lower(data),
    position: Number(position),
  }))
  return frame
}

/** Reads `prestateTracer`'s diff, which leaves zero values out. */
export function fromStateDiff({ pre, post }: { pre: TracerState; post: TracerState }): StorageChange[] {
  return (Object.keys({ ...pre, ...post }) as Address[]).flatMap((address) => {
    const [before = {}, after = {}] = [pre[address]?.storage, post[address]?.storage]
    return (Object.keys({ ...before, ...after }) as Hex[])
      .map((slot) => ({
        address: getAddress(address),
        slot: pad(lower(slot)),
        before: pad(lower(before[slot] ?? zeroHash)),
        after: pad(lower(after[slot] ?? zeroHash)),
      }))
      .filter((change) => change.before !== change.after)
  })
}

/** A mined transaction as the node's own tracers saw it. Rejects when the node has none. */
export async function traceOnNode(rpc: Rpc, hash: Hash, block: Hex, signal?: AbortSignal): Promise<Trace> {
  const ask = <Result>(tracer: string, tracerConfig: object): Promise<Result> =>
    rpc.request<Result>('debug_traceTransaction', [hash, { tracer, tracerConfig }], { signal })
  const root = fromCallTracer(await ask<TracerFrame>('callTracer', { withLog: true }))
  const [storage, code] = await Promise.all([
    ask<Parameters<typeof fromStateDiff>[0]>('prestateTracer', { diffMode: true })
      .then(fromStateDiff)
      .catch(() => undefined),
    rpc.request<Hex>('eth_getCode', [root.target, block], { signal }).catch(() => undefined),
  ])
  const didNothing = root.calls.length + root.logs.length === 0 && !root.error
  if (code === '0x' && didNothing && root.kind === 'call' && root.runs === 'code') root.runs = 'nothing'
  return { extent: 'calls', root, storage, roleChanges: [] }
}

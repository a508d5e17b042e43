import { bytesToHex, type Hex } from 'viem'
import { fetchCode } from '../chain/account'
import { delegateIn } from '../chain/bytecode'
import type { Network } from '../chain/network'
import { allFrames, failureOrigin, isCreation } from '../evm/frames'
import { limits } from '../evm/limits'
import type { Frame, Path, Trace } from '../evm/trace'
import { errorMessage } from '../lib/errorMessage'
import { grouped } from '../lib/words'
import type { ContractSource } from '../source/build'
import type { CodeAt, SourceSearch } from './findSource'

/** The source and the path of a trace's frames, as far as they were found. */
export interface TraceSources {
  pathOf(frame: Frame): Path | undefined
  sourceOf(frame: Frame): ContractSource | undefined
  /** What went wrong, a sentence or two each. */
  problems: readonly string[]
}

/** Each contract may cost a download of its whole source. */
const MAX_CONTRACTS = 60

/** The frames from `root` down to `frame`. Empty if it is not under it. */
export function framesDownTo(root: Frame, frame: Frame): Frame[] {
  if (root === frame) return [root]
  for (const call of root.calls) {
    const below = framesDownTo(call, frame)
    if (below.length > 0) return [root, ...below]
  }
  return []
}

/** A creation is told by its code alone, since a failed one has no address. */
const keyOf = ({ kind, codeAddress, input }: Frame): string => (isCreation(kind) ? input : codeAddress)

async function codeOf({ rpc }: Network, { mined }: Trace, frame: Frame, signal?: AbortSignal): Promise<CodeAt> {
  const { kind, input, path, codeAddress: address } = frame
  if (isCreation(kind)) return { address, code: input, isCreation: true }
  if (path) return { address, code: bytesToHex(path.code), isCreation: false }
  const read = async (at: Hex): Promise<Hex> =>
    (await fetchCode(rpc, at, mined?.block ?? 'latest', { signal })).toLowerCase() as Hex
  const code = await read(address)
  const delegate = delegateIn(code)
  return { address: delegate ?? address, code: delegate ? await read(delegate) : code, isCreation: false }
}

interface Wanted {
  /** `failure` is enough for the stack trace. */
  scope: 'failure' | 'all'
  find(code: CodeAt): Promise<SourceSearch>
  signal?: AbortSignal
}

const replays = new WeakMap<Trace, ReadonlyMap<Frame, Frame>>()

/** Finds the source of a trace's contracts. A trace from a node's tracer is replayed, if that can give any line. */
export async function loadTraceSources(
  network: Network,
  trace: Trace,
  { scope, find, signal }: Wanted,
): Promise<TraceSources> {
  const { root, mined } = trace
  const failing = root.error ? framesDownTo(root, failureOrigin(root)) : []
  const frames = [...failing.reverse(), ...(scope === 'all' ? allFrames(root) : [])].filter(
    ({ runs }) => runs === 'code',
  )
  const distinct = [...new Map(frames.map((frame) => [keyOf(frame), frame]))]
  const problems = new Set<string>()
  if (distinct.length > MAX_CONTRACTS) problems.add(`Source is looked up for the first ${MAX_CONTRACTS} contracts.`)

  const found = new Map<string, { code: Hex; source: ContractSource }>()
  await Promise.all(
    distinct.slice(0, MAX_CONTRACTS).map(async ([key, frame]) => {
      try {
        const wanted = await codeOf(network, trace, frame, signal)
        const { source, failures } = await find(wanted)
        for (const failure of failures) problems.add(failure)
        if (source) found.set(key, { code: wanted.code, source })
      } catch (error) {
        signal?.throwIfAborted()
        problems.add(errorMessage(error))
      }
    }),
  )

  const hasMap = [...found.values()].some(({ source }) => source.sourceMap)
  if (hasMap && mined && !root.path && !root.isPathTooLong && !replays.has(trace)) {
    try {
      const { replayPaths } = await import('./replayPaths')
      replays.set(trace, await replayPaths(network, root, mined, signal))
    } catch (error) {
      signal?.throwIfAborted()
      problems.add(`Lines need a replay of the transaction, which failed. ${errorMessage(error)}`)
    }
  }
  const run = (frame: Frame): Frame => replays.get(trace)?.get(frame) ?? frame
  if (hasMap && run(root).isPathTooLong)
    problems.add(`The run has more than ${grouped(limits.steps)} steps, too many to follow in source.`)

  const hexByCode = new Map<Uint8Array, Hex>()
  return {
    problems: [...problems],
    sourceOf: (frame) => (frame.runs === 'code' ? found.get(keyOf(frame))?.source : undefined),
    pathOf(frame) {
      const { path } = run(frame)
      if (!path) return undefined
      const code = hexByCode.get(path.code) ?? bytesToHex(path.code)
      hexByCode.set(path.code, code)
      // An address can have other code at the end of its block than it ran with.
      return code === (found.get(keyOf(frame))?.code ?? code) ? path : undefined
    },
  }
}

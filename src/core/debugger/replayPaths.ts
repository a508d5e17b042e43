import type { Network } from '../chain/network'
import { EngineError } from '../evm/errors'
import { allFrames, isCreation } from '../evm/frames'
import { replay } from '../evm/mined/replay'
import type { FullTransaction } from '../evm/rpcShapes'
import type { Frame, Trace } from '../evm/trace'

/** Where the state may have been another, equal bytes could come from another line, so the gas must agree too. */
function isSameRun(traced: Frame, replayed: Frame | undefined, comparesGas: boolean): boolean {
  return (
    traced.kind === replayed?.kind &&
    traced.input === replayed.input &&
    traced.calls.length === replayed.calls.length &&
    Boolean(traced.error) === Boolean(replayed.error) &&
    (traced.output === replayed.output || (isCreation(traced.kind) && !traced.error)) &&
    (!comparesGas || traced.gasUsed === replayed.gasUsed)
  )
}

/** A node's tracer gives no paths. This gives, for each of its frames, the same frame from a replay. */
export async function replayPaths(
  network: Network,
  root: Frame,
  { hash, block }: NonNullable<Trace['mined']>,
  signal?: AbortSignal,
): Promise<Map<Frame, Frame>> {
  const transaction = await network.rpc.request<FullTransaction | null>('eth_getTransactionByHash', [hash], { signal })
  if (!transaction) throw new EngineError('The node no longer knows the transaction.')
  const { trace, skipped } = await replay(network, transaction, block, signal)
  const replayed = allFrames(trace.root)
  return new Map(
    allFrames(root).map((frame, index) => {
      const rerun = replayed[index]
      if (rerun && isSameRun(frame, rerun, skipped > 0)) return [frame, rerun]
      throw new EngineError('The replay went differently from the node’s trace.')
    }),
  )
}

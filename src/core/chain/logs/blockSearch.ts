import type { Rpc } from '../rpc/rpc'
import type { BlockRange } from './blockRanges'
import { fetchHeader } from './header'

/** Three questions at once halve the rounds of a plain bisection, for half as many requests again. */
const PROBES = [0.25, 0.5, 0.75]

/** A search may start at `first`, and stop once it is `within` so many blocks. */
interface Bounds {
  first?: number
  within?: number
}

/** The first block up to `last` for which `holds`, given that it then holds for all later ones; else `last + 1`. */
export async function firstBlockWhere(
  last: number,
  holds: (block: number) => Promise<boolean>,
  { first = 0, within = 0 }: Bounds = {},
): Promise<number> {
  let low = first
  let high = last + 1
  while (high - low > within) {
    const probes = [...new Set(PROBES.map((share) => low + Math.floor((high - low) * share)))]
    const answers = await Promise.all(probes.map(holds))
    high = probes.find((_, index) => answers[index]) ?? high
    low = (probes.findLast((block, index) => !answers[index] && block < high) ?? low - 1) + 1
  }
  return low
}

/** The blocks made from `since` until just before `until`, in seconds; `undefined` if there are none. */
export async function blocksBetween(
  rpc: Rpc,
  since: number | undefined,
  until: number | undefined,
  signal?: AbortSignal,
): Promise<Partial<BlockRange> | undefined> {
  const head = await fetchHeader(rpc, 'latest', signal)
  const firstAt = async (time: number | undefined): Promise<number | undefined> => {
    if (time === undefined || time > head.timestamp) return undefined
    return firstBlockWhere(head.number, async (block) => (await fetchHeader(rpc, block, signal)).timestamp >= time)
  }
  if (since !== undefined && since > head.timestamp) return undefined
  const [from, after] = await Promise.all([firstAt(since), firstAt(until)])
  if (after === undefined) return { from }
  return after > (from ?? 0) ? { from, to: after - 1 } : undefined
}

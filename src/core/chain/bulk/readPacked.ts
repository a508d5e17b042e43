import { type Hex, zeroAddress } from 'viem'
import { toRpcBlock } from '../call'
import type { CallOutcome } from '../readCall'
import type { Rpc } from '../rpc/rpc'
import type { ManyReads } from './manyCalls'
import { pack, unpack } from './pack'

export function isSameOutcome(a: CallOutcome, b: CallOutcome): boolean {
  return a.status === b.status && 'data' in a && 'data' in b && a.data?.toLowerCase() === b.data?.toLowerCase()
}

/**
 * Reads the leading calls, as many as fit, in two `eth_call`s. No single one can be faithful: a helper contract such as
 * Multicall3 is not the sender, and the sender can only make calls once it is given code. So the program runs both
 * ways, and a row counts only if neither difference changed it. The others are `undefined`.
 */
export async function readPacked(
  rpc: Rpc,
  { from = zeroAddress, block, reads }: ManyReads,
  signal?: AbortSignal,
): Promise<(CallOutcome | undefined)[]> {
  const { code, count } = pack(reads)
  if (count === 0) return []
  const tag = toRpcBlock(block)
  const run = async (params: readonly unknown[]): Promise<(CallOutcome | undefined)[]> =>
    unpack(await rpc.request<Hex>('eth_call', params, { signal }))
  const [asSender, deployless] = await Promise.all([
    run([{ from, to: from, data: '0x' }, tag, { [from]: { code } }]),
    run([{ from, data: code }, tag]),
  ])
  return asSender.slice(0, Math.min(count, deployless.length)).map((outcome, index) => {
    const other = deployless[index]
    return outcome && other && isSameOutcome(outcome, other) ? outcome : undefined
  })
}

import type { Hex } from 'viem'
import { type ReturnData, readReturnData } from '../abi/codec/returnData'
import type { Param } from '../abi/model'
import { fetchCode } from './account'
import type { BlockRef, Call } from './call'
import { readWithGateways } from './offchain'
import type { CallFailure } from './readCall'
import type { RequestOptions, Rpc } from './rpc/rpc'

export type ReadResult = (ReturnData & { data: Hex }) | CallFailure | { status: 'noCode' }

interface ReadOptions extends RequestOptions {
  /** The hosts that may be asked, should the call end in an ERC-3668 `OffchainLookup`. */
  gateways?: readonly string[]
}

/** Runs a call without sending it, and decodes what it returns. */
export async function readFunction(
  rpc: Rpc,
  call: Call,
  outputs: readonly Param[],
  block: BlockRef = 'latest',
  { gateways = [], ...options }: ReadOptions = {},
): Promise<ReadResult> {
  const outcome = await readWithGateways(rpc, call, block, gateways, options)
  if (outcome.status !== 'returned') return outcome
  // Calling an address without code "succeeds" with no data.
  if (outcome.data === '0x' && call.to && (await fetchCode(rpc, call.to, block, options)) === '0x') {
    return { status: 'noCode' }
  }
  return { ...readReturnData(outputs, outcome.data), data: outcome.data }
}

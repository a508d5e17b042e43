import { readReturnData } from '../../abi/codec/returnData'
import type { Param } from '../../abi/model'
import { fetchCode } from '../account'
import type { CallOutcome } from '../readCall'
import type { ReadResult } from '../readFunction'
import type { Rpc } from '../rpc/rpc'
import { RpcError } from '../rpc/rpcError'
import type { ManyCalls } from './manyCalls'
import { readMany } from './readMany'

/** `unread` means that the RPC failed on this row. */
export type RowResult = ReadResult | { status: 'unread'; cause: string }

export function toRowResult(outcome: CallOutcome | RpcError, outputs: readonly Param[]): RowResult {
  if (outcome instanceof RpcError) return { status: 'unread', cause: outcome.message }
  return outcome.status === 'returned' ? { ...readReturnData(outputs, outcome.data), data: outcome.data } : outcome
}

/** `readMany`, decoded: for each row, what `readFunction` would give. */
export async function readRows(
  rpc: Rpc,
  calls: ManyCalls,
  outputs: readonly Param[],
  { signal, onRows }: { signal?: AbortSignal; onRows(rows: readonly (readonly [number, RowResult])[]): void },
): Promise<void> {
  const empty: number[] = []
  await readMany(rpc, calls, {
    signal,
    onAnswers(answers) {
      const rows = answers.map(([row, outcome]) => [row, toRowResult(outcome, outputs)] as const)
      for (const [row, { status }] of rows) if (status === 'empty') empty.push(row)
      onRows(rows)
    },
  })
  // Calling an address without code "succeeds" with no data.
  if (empty.length > 0 && (await fetchCode(rpc, calls.to, calls.block, { signal })) === '0x') {
    onRows(empty.map((row) => [row, { status: 'noCode' }]))
  }
}

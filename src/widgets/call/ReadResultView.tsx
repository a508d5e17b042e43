import type { ReactNode } from 'react'
import type { Address } from 'viem'
import type { FunctionEntry } from '@/core/abi/model'
import type { Unit } from '@/core/abi/units'
import type { ReadResult } from '@/core/chain/readFunction'
import { useNetwork } from '@/hooks/useNetwork'
import { DataBlock } from '@/ui/DataBlock'
import { FailureReason } from '@/widgets/values/FailureReason'
import { ValueList } from '@/widgets/values/ValueList'

type Described = Pick<FunctionEntry, 'name' | 'outputs'>

/** Whether a result is a problem, as against an outcome. */
export function isReadProblem(result: ReadResult, fn: Described): boolean {
  if (result.status === 'raw' || result.status === 'empty') return fn.outputs.length > 0
  return result.status !== 'values'
}

interface ReadResultViewProps {
  result: ReadResult
  fn: Described
  to: Address | undefined
  token?: Unit
}

export function ReadResultView({ result, fn, to, token }: ReadResultViewProps): ReactNode {
  const network = useNetwork()
  switch (result.status) {
    case 'values':
      return (
        <>
          <ValueList params={fn.outputs} values={result.values} entryName={fn.name} token={token} />
          {result.note && <p className="text-warning text-xs">{result.note}</p>}
          {result.note && result.data.length > 66 && <DataBlock label="Returned bytes" text={result.data} />}
        </>
      )
    case 'raw':
      return (
        <div className="grid grid-cols-1 gap-1">
          <p>{result.cause}</p>
          <DataBlock label="Returned bytes" text={result.data} />
        </div>
      )
    case 'empty':
      return fn.outputs.length === 0
        ? 'The call succeeds and returns nothing.'
        : 'The call succeeds but returns no data, though the ABI promises some. The contract may lack this function and let its fallback answer, or, like USDT’s transfer, return nothing.'
    case 'noCode':
      return `No data was returned, because there is no contract code at this address on ${network.name} at this block. Check the address and the network.`
    default:
      return <FailureReason lead="The call reverts" failure={result} to={to} />
  }
}

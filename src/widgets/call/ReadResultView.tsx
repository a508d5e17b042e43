import type { ReactNode } from 'react'
import type { Address } from 'viem'
import type { FunctionEntry } from '@/core/abi/model'
import type { Unit } from '@/core/abi/units'
import { describeNoData } from '@/core/chain/describeRead'
import type { ReadResult } from '@/core/chain/readFunction'
import { useNetwork } from '@/hooks/useNetwork'
import { DataBlock } from '@/ui/DataBlock'
import { FailureReason } from '@/widgets/values/FailureReason'
import { ValueList } from '@/widgets/values/ValueList'

type Described = Pick<FunctionEntry, 'name' | 'outputs'>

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
    case 'noCode':
      return describeNoData(result.status, fn, network)
    default:
      return <FailureReason lead="The call reverts" failure={result} to={to} />
  }
}

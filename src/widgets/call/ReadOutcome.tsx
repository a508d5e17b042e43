import type { ReactNode } from 'react'
import type { FunctionEntry } from '@/core/abi/model'
import { isReadOnly } from '@/core/abi/mutability'
import type { Unit } from '@/core/abi/units'
import { type BlockRef, type Call, callKey } from '@/core/chain/call'
import { isReadFailure } from '@/core/chain/describeRead'
import { useRead } from '@/hooks/useRead'
import { useScope } from '@/hooks/useScope'
import { Notice } from '@/ui/Notice'
import { Spinner } from '@/ui/Spinner'
import { ScopeText } from '@/widgets/run-as/ScopeBar'
import { hostsWanted, OffchainRead } from './OffchainRead'
import { ReadResultView } from './ReadResultView'

interface ReadOutcomeProps {
  call: Call
  block: BlockRef
  fn: FunctionEntry
  token?: Unit
}

export function ReadOutcome({ call, block, fn, token }: ReadOutcomeProps): ReactNode {
  const { assumed } = useScope()
  const read = useRead(call, fn.outputs, block)
  if (read.isError) {
    return (
      <Notice tone="danger" role="alert" title="The RPC failed, so the result is unknown.">
        {read.error.message}
      </Notice>
    )
  }
  const hosts = hostsWanted(read.data, call)
  const view =
    hosts.length > 0 ? (
      <OffchainRead key={`${callKey(call)} ${block}`} {...{ call, block, fn, token, hosts }} />
    ) : (
      read.data && <ReadResultView result={read.data} fn={fn} to={call.to} token={token} />
    )
  return (
    <div className="grid grid-cols-1 gap-0.5">
      {read.data && hosts.length === 0 && isReadFailure(read.data, fn) ? (
        <Notice
          tone={read.data.status === 'reverted' || read.data.status === 'halted' ? 'danger' : 'warning'}
          role="alert"
        >
          {view}
        </Notice>
      ) : (
        <div role="status" className="well px-3 py-2">
          {view ?? <Spinner>Reading…</Spinner>}
        </div>
      )}
      <p className="flex flex-wrap items-center gap-x-1 text-muted text-xs">
        {isReadOnly(fn) ? 'Read' : 'Nothing was sent: read'} <ScopeText scope={{ from: call.from, block, assumed }} />
      </p>
    </div>
  )
}

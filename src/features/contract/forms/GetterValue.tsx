import { RefreshCw } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Hex } from 'viem'
import type { FunctionEntry } from '@/core/abi/model'
import { callKey } from '@/core/chain/call'
import { isReadFailure } from '@/core/chain/describeRead'
import type { OpenContract } from '@/hooks/openContract'
import { useNetwork } from '@/hooks/useNetwork'
import { useRead } from '@/hooks/useRead'
import { useScope } from '@/hooks/useScope'
import { IconButton } from '@/ui/IconButton'
import { Spinner } from '@/ui/Spinner'
import { hostsWanted, OffchainRead } from '@/widgets/call/OffchainRead'
import { ReadResultView } from '@/widgets/call/ReadResultView'
import { AssumedBadge } from '@/widgets/run-as/AssumedBadge'
import { isConstantGetter } from './constantGetter'

/** A getter's live value. Each has its own call, so one that fails hides no other. */
export function GetterValue({
  contract: { address, abi, token },
  fn,
  data = fn.selector,
}: {
  contract: OpenContract
  fn: FunctionEntry
  /** The whole calldata, for a read that has arguments. */
  data?: Hex
}): ReactNode {
  const { chainId } = useNetwork()
  const { from, block, assumed, problem } = useScope()
  const call = problem ? undefined : { chainId, from, to: address, data, value: 0n }
  const read = useRead(call, fn.outputs, block, isConstantGetter(fn, abi))
  const hosts = call ? hostsWanted(read.data, call) : []
  const isProblem = read.isError || (read.data !== undefined && hosts.length === 0 && isReadFailure(read.data, fn))
  return (
    <div className="flex min-w-0 flex-1 basis-auto sm:basis-64 items-start gap-1 py-1.5 pr-1.5 pl-3">
      {/* Announcing every getter on every block would drown a screen reader. */}
      <div
        role={isProblem ? 'alert' : 'status'}
        aria-live="off"
        className={`grid min-h-6 min-w-0 flex-1 grid-cols-1 content-center ${isProblem ? 'text-xs [&_.font-medium]:text-danger' : ''}`}
      >
        {read.isError ? (
          <p className="wrap-anywhere">
            <span className="font-medium">Unknown:</span> {read.error.message}
          </p>
        ) : call && hosts.length > 0 ? (
          <OffchainRead key={`${callKey(call)} ${block}`} {...{ call, block, fn, token, hosts }} />
        ) : read.data ? (
          <ReadResultView result={read.data} fn={fn} to={address} token={token} />
        ) : problem ? (
          <span className="text-muted text-xs">Not read</span>
        ) : (
          <Spinner />
        )}
      </div>
      {assumed && (
        <span className="flex h-6 items-center">
          <AssumedBadge />
        </span>
      )}
      <IconButton icon={RefreshCw} label="Read" disabled={Boolean(problem)} onClick={() => void read.refetch()} />
    </div>
  )
}

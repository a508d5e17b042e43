import type { ReactNode } from 'react'
import type { ContractAbi } from '@/core/abi/model'
import { nameOf, standingOf, titleOf } from '@/core/contract/governance/describeWaiting'
import type { Governance } from '@/core/contract/governance/fetchGovernance'
import { nextSteps } from '@/core/contract/governance/nextSteps'
import { isWaiting, type Waiting } from '@/core/contract/governance/waiting'
import { Badge } from '@/ui/Badge'
import { Boundary } from '@/ui/Boundary'
import { CopyButton } from '@/ui/CopyButton'
import { FoldIcon } from '@/ui/FoldIcon'
import { lazyNamed } from '@/ui/lazyNamed'
import { AddressChip } from '@/widgets/address/AddressChip'
import { StepButtons } from './StepButtons'

const WaitingEffects = lazyNamed(async () => (await import('./WaitingEffects')).WaitingEffects)

interface WaitingRowProps {
  item: Waiting
  governance: Governance
  abi: ContractAbi
  isUnfolded: boolean
  onToggle(): void
}

/** A proposal or an operation in two lines. It unfolds into what it does, and only below that come its buttons. */
export function WaitingRow({ item, governance, abi, isUnfolded, onToggle }: WaitingRowProps): ReactNode {
  const { state, isDue, time } = standingOf(item, governance)
  const [name, title] = [nameOf(item), titleOf(item)]
  const proposer = item.kind === 'proposal' ? item.proposal?.proposer : undefined
  const steps = nextSteps(item, governance, abi)
  const hasOwnVotes = item.kind === 'proposal' && item.status.state === 'active' && steps.length === 0
  return (
    <li aria-label={name}>
      <button
        type="button"
        aria-expanded={isUnfolded}
        onClick={onToggle}
        className="grid w-full grid-cols-[auto_minmax(0,1fr)_auto] items-center gap-x-2 gap-y-0.5 rounded-md px-3 py-2 text-left hover:bg-raised"
      >
        <FoldIcon isUnfolded={isUnfolded} />
        <span className="wrap-anywhere font-medium">{title ? <bdi>“{title}”</bdi> : name}</span>
        <Badge tone={isDue ? 'accent' : 'neutral'}>{state}</Badge>
        <span className="col-span-2 col-start-2 text-muted text-xs empty:hidden">
          {title && `${name}. `}
          {time}
        </span>
      </button>
      {isUnfolded && (
        <div className="grid grid-cols-1 gap-2 px-3 pt-1 pb-3">
          <div className="flex flex-wrap items-center gap-x-4 text-muted text-xs">
            <span className="flex items-center gap-1">
              Full id <CopyButton text={String(item.id)} label="Copy id" />
            </span>
            {proposer && (
              <span>
                Proposed by <AddressChip address={proposer} />
              </span>
            )}
          </div>
          {isWaiting(item) && (
            <Boundary name="What it does">
              <WaitingEffects item={item} governance={governance} state={state} />
            </Boundary>
          )}
          {hasOwnVotes && (
            <p className="text-muted">This governor counts votes in its own way. Vote with its form, below.</p>
          )}
          <StepButtons to={governance.address} name={name} steps={steps} isDue={isDue} />
        </div>
      )}
    </li>
  )
}

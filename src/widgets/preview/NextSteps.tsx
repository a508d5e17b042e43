import { useQuery } from '@tanstack/react-query'
import { Lightbulb, ListPlus, UserRound } from 'lucide-react'
import { type ReactNode, useId } from 'react'
import { parseFunction } from '@/core/abi/serialization/signature'
import type { Frame } from '@/core/evm/trace'
import { formatLink } from '@/core/formats/links/route'
import type { NextStep } from '@/core/what-if/nextSteps'
import { nextStepsQuery } from '@/hooks/queries/nextSteps'
import { currentLink, navigate, setLinkParams } from '@/store/location'
import { Button } from '@/ui/Button'
import type { CallToQueue } from '@/wallet/queue/changes'
import { AddressChip } from '@/widgets/address/AddressChip'
import { addToQueue } from '@/widgets/queue/addToQueue'
import { addAssumptions } from '@/widgets/run-as/linkAssumptions'
import type { PreviewRequest } from './usePreview'

const APPROVE = parseFunction('approve(address spender, uint256 value) returns (bool)')

interface NextStepsProps {
  request: PreviewRequest
  root: Frame
  /** The form's call, as the queue takes it. */
  queued: CallToQueue
  /** The scope is about to change, and the preview should follow it. */
  onRescope(): void
}

/** One press from a failed preview to what would get it further. Nothing where nothing is known to. */
export function NextSteps({ request, root, queued, onRescope }: NextStepsProps): ReactNode {
  const { network, assumed } = request
  const { data: found = [] } = useQuery(nextStepsQuery(request, root, useId()))

  // The queue is real, and a link's assumed code or storage could make the trace name any spender.
  const isOwnTrace = !request.rerun && !assumed?.assumptions.some(({ kind }) => kind === 'code' || kind === 'storage')
  const steps = found.filter(({ kind }) => kind !== 'approve' || isOwnTrace)

  function take(step: NextStep): void {
    if (step.kind === 'approve') {
      const { assume, from } = currentLink.get().params
      addToQueue(network, [{ call: step.approval, fn: APPROVE }, queued])
      navigate(formatLink(`${network.chainId}/queue`, { assume, from }))
      return
    }
    onRescope()
    if (step.kind === 'assume') addAssumptions(assumed, step.assumptions)
    else setLinkParams({ from: network.addressFormat.format(step.account) })
  }

  if (steps.length === 0) return null
  return (
    <fieldset aria-label="Next steps" className="flex min-w-0 flex-wrap items-center gap-2">
      {steps.map((step, at) => (
        <span key={at} className="inline-flex items-center gap-1.5 text-xs">
          <Button
            size="sm"
            icon={step.kind === 'assume' ? Lightbulb : step.kind === 'approve' ? ListPlus : UserRound}
            onClick={() => take(step)}
          >
            {step.kind === 'assume'
              ? `Assume ${step.lacking}`
              : step.kind === 'approve'
                ? 'Queue an approval first'
                : 'Run as the owner'}
          </Button>
          {step.kind === 'runAs' && <AddressChip address={step.account} compact />}
        </span>
      ))}
    </fieldset>
  )
}

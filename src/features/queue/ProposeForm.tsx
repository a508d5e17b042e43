import { useQuery } from '@tanstack/react-query'
import { type ReactNode, useMemo, useState } from 'react'
import type { Draft } from '@/core/abi/arguments/draft'
import { asDuration } from '@/core/abi/codec/readings'
import type { Param } from '@/core/abi/model'
import { UINT256 } from '@/core/abi/types'
import type { Action } from '@/core/chain/governance/encoding'
import type { Terms } from '@/core/contract/governance/encodeSubmission'
import { executorOf, type Governance } from '@/core/contract/governance/fetchGovernance'
import { counted } from '@/core/lib/words'
import { submissionQuery } from '@/hooks/queries/governance'
import { useArguments } from '@/hooks/useArguments'
import { useKeptText } from '@/hooks/useKeptText'
import { useNetwork } from '@/hooks/useNetwork'
import type { QueuedCall } from '@/store/queue'
import { Textarea } from '@/ui/controls'
import { Field } from '@/ui/Field'
import { Notice } from '@/ui/Notice'
import { AddressChip } from '@/widgets/address/AddressChip'
import { ArgumentFields } from '@/widgets/arguments/ArgumentFields'
import { ProposeButtons } from './ProposeButtons'
import { removeCalls } from './removeCalls'

/** Compound's timelock takes a date, and measures the delay from when the call is mined. */
const TIME_TO_BE_MINED = 86_400n

/** The one number that this kind of contract needs, if any, and what its field starts with. */
function numberField(governance: Governance): { params: Param[]; initial: Draft[] } {
  if (governance.kind === 'governor' && governance.governor.hasProposalTypes)
    return { params: [{ name: 'Proposal type', type: { ...UINT256, bits: 8 } }], initial: ['0'] }
  if (governance.kind !== 'timelock') return { params: [], initial: [] }
  const { family, delay } = governance.timelock
  const least = `The timelock’s minimum is ${asDuration(delay)}.`
  const doc = family === 'compound' ? `${least} This counts from now, so leave time to get it signed and mined.` : least
  const seconds = family === 'compound' ? delay + TIME_TO_BE_MINED : delay
  const words = asDuration(seconds)
  return {
    params: [{ name: 'Delay', type: UINT256, doc }],
    initial: [/^[1-9]\d{0,2} \w+$/.test(words) ? words : String(seconds)],
  }
}

interface ProposeFormProps {
  governance: Governance
  calls: readonly QueuedCall[]
  actions: readonly Action[]
}

export function ProposeForm({ governance, calls, actions }: ProposeFormProps): ReactNode {
  const network = useNetwork()
  const { params, initial } = useMemo(() => numberField(governance), [governance])
  const [drafts, setDrafts] = useState<readonly Draft[]>(initial)
  const parsed = useArguments(params, drafts)
  const [description, setDescription] = useKeptText('proposal')
  const [showsProblems, setShowsProblems] = useState(false)
  const isProposal = governance.kind === 'governor'
  const lacksDescription = isProposal && description.trim() === ''
  const [number = 0n] = (parsed.values ?? []) as bigint[]
  const terms: Terms | undefined =
    parsed.values && !lacksDescription ? { description, delay: number, type: Number(number) } : undefined
  const { data, error } = useQuery(submissionQuery(network, governance, actions, terms))
  const hasOneExecutor = !(isProposal && governance.governor.hasProposalTypes)

  function remove(): void {
    removeCalls(network, calls)
    if (isProposal) setDescription('')
  }

  return (
    <>
      <p className="sentence">
        {isProposal ? 'If the proposal passes, ' : 'After the delay, '}
        {hasOneExecutor ? <AddressChip address={executorOf(governance)} compact /> : 'its type’s timelock'} is the
        sender of {calls.length > 1 ? `the queue’s ${counted(calls.length, 'call')}` : 'the queued call'}. The queue
        itself stays as it is.
      </p>
      {isProposal && (
        <Field
          label="Description"
          hint="Voters see its first line as the title."
          error={showsProblems && lacksDescription && 'Say what the proposal is for.'}
        >
          {(control) => (
            <Textarea
              {...control}
              rows={4}
              value={description}
              onChange={(event) => setDescription(event.target.value)}
            />
          )}
        </Field>
      )}
      {params.length > 0 && (
        <ArgumentFields params={params} drafts={drafts} onChange={setDrafts} parsed={parsed} showAllProblems />
      )}
      {error ? (
        <Notice tone="warning" role="alert">
          {error.message}
        </Notice>
      ) : (
        <ProposeButtons
          verb={isProposal ? 'Propose' : 'Schedule'}
          to={governance.address}
          data={data}
          count={calls.length}
          onRemove={remove}
          isEncoding={terms !== undefined && data === undefined}
          onIncomplete={() => setShowsProblems(true)}
        />
      )}
    </>
  )
}

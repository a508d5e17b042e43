import { useMutation } from '@tanstack/react-query'
import { type FormEvent, type ReactNode, useState } from 'react'
import type { Address } from 'viem'
import type { Draft } from '@/core/abi/arguments/draft'
import { inUnits } from '@/core/abi/codec/formatValue'
import type { AbiValue, Param } from '@/core/abi/model'
import { UINT256 } from '@/core/abi/types'
import type { Unit } from '@/core/abi/units'
import { errorMessage } from '@/core/lib/errorMessage'
import { useArguments } from '@/hooks/useArguments'
import { useSigner } from '@/hooks/useSigner'
import { Button } from '@/ui/Button'
import { Dialog } from '@/ui/Dialog'
import { Notice } from '@/ui/Notice'
import { showToast } from '@/ui/toast'
import { ArgumentFields } from '@/widgets/arguments/ArgumentFields'
import type { InPageNetwork } from './inPageNetwork'

interface StepDialogProps {
  title: string
  action: string
  intro: string
  params: readonly Param[]
  initial: readonly Draft[]
  unit?: Unit
  /** Resolves to the words that confirm it. */
  apply(values: readonly AbiValue[]): Promise<string>
  onClose(): void
}

function StepDialog({ title, action, intro, params, initial, unit, apply, onClose }: StepDialogProps): ReactNode {
  const [drafts, setDrafts] = useState(initial)
  const parsed = useArguments(params, drafts)
  const { mutate, isPending, error } = useMutation({
    mutationFn: apply,
    onSuccess(message) {
      showToast(message)
      onClose()
    },
  })

  function submit(event: FormEvent): void {
    event.preventDefault()
    if (parsed.values && !isPending) mutate(parsed.values)
  }

  return (
    <Dialog title={title} onClose={onClose}>
      <form onSubmit={submit} className="grid grid-cols-1 gap-3">
        <p className="text-muted">{intro}</p>
        <ArgumentFields
          params={params}
          drafts={drafts}
          onChange={setDrafts}
          parsed={parsed}
          token={unit}
          showAllProblems
        />
        {error && (
          <Notice tone="danger" role="alert">
            {errorMessage(error)}
          </Notice>
        )}
        <Button type="submit" variant="primary" busy={isPending} className="justify-self-end">
          {action}
        </Button>
      </form>
    </Dialog>
  )
}

interface Props {
  network: InPageNetwork
  onClose(): void
}

const fundParams: readonly Param[] = [
  { name: 'Account', type: { kind: 'address' } },
  { name: 'Amount', type: UINT256 },
]
const timeParams: readonly Param[] = [
  { name: 'Duration', type: UINT256, doc: 'In seconds, or with a unit: 2 hours, 7 days.' },
]

const clockText = (timestamp: bigint): string =>
  new Date(Number(timestamp) * 1000).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'long' })

export function FundDialog({ network: { rpc: fork, currency }, onClose }: Props): ReactNode {
  const account = useSigner()?.account ?? ''
  async function fund([address, amount]: readonly AbiValue[]): Promise<string> {
    await fork.fund(address as Address, amount as bigint)
    return `Added ${inUnits(amount as bigint, currency)}.`
  }
  return (
    <StepDialog
      title="Fund an account"
      action="Fund"
      intro={`Adds ${currency.symbol} to any balance. For tokens, press Change and then Assume on any contract’s page.`}
      params={fundParams}
      initial={[account, `100 ${currency.symbol}`]}
      unit={currency}
      apply={fund}
      onClose={onClose}
    />
  )
}

export function AdvanceTimeDialog({ network: { rpc: fork }, onClose }: Props): ReactNode {
  async function advance([seconds]: readonly AbiValue[]): Promise<string> {
    await fork.advanceTime(seconds as bigint)
    return `The chain’s time is now ${clockText(fork.timestamp)}.`
  }
  return (
    <StepDialog
      title="Advance time"
      action="Advance"
      intro={`Mines one block, this much later. The last block’s time is ${clockText(fork.timestamp)}.`}
      params={timeParams}
      initial={['1 day']}
      apply={advance}
      onClose={onClose}
    />
  )
}

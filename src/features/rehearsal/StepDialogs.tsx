import { useMutation } from '@tanstack/react-query'
import { type FormEvent, type ReactNode, useState } from 'react'
import type { Address } from 'viem'
import type { Draft } from '@/core/abi/arguments/draft'
import { inUnits } from '@/core/abi/codec/formatValue'
import type { AbiValue, Param } from '@/core/abi/model'
import { UINT256 } from '@/core/abi/types'
import type { Unit } from '@/core/abi/units'
import { errorMessage } from '@/core/lib/errorMessage'
import { grouped } from '@/core/lib/words'
import { useArguments } from '@/hooks/useArguments'
import { useSigner } from '@/hooks/useSigner'
import { Button } from '@/ui/Button'
import { Dialog } from '@/ui/Dialog'
import { Notice } from '@/ui/Notice'
import { Segmented } from '@/ui/Segmented'
import { showToast } from '@/ui/toast'
import { ArgumentFields } from '@/widgets/arguments/ArgumentFields'
import type { InPageNetwork } from './inPageNetwork'

interface StepFormProps {
  action: string
  intro: string
  params: readonly Param[]
  initial: readonly Draft[]
  unit?: Unit
  /** Resolves to the words that confirm it. */
  apply(values: readonly AbiValue[]): Promise<string>
  onClose(): void
}

function StepForm({ action, intro, params, initial, unit, apply, onClose }: StepFormProps): ReactNode {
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
const blockParams: readonly Param[] = [{ name: 'Number of blocks', type: UINT256 }]

const MEASURES = [
  { value: 'time', label: 'Time' },
  { value: 'blocks', label: 'Blocks' },
] as const

const clockText = (timestamp: bigint): string =>
  new Date(Number(timestamp) * 1000).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'long' })

export function FundDialog({ network: { rpc: fork, currency }, onClose }: Props): ReactNode {
  const account = useSigner()?.account ?? ''
  async function fund([address, amount]: readonly AbiValue[]): Promise<string> {
    await fork.fund(address as Address, amount as bigint)
    return `Added ${inUnits(amount as bigint, currency)}.`
  }
  return (
    <Dialog title="Fund an account" onClose={onClose}>
      <StepForm
        action="Fund"
        intro={`Adds ${currency.symbol} to any balance. For tokens, press Change and then Assume on any contract’s page.`}
        params={fundParams}
        initial={[account, `100 ${currency.symbol}`]}
        unit={currency}
        apply={fund}
        onClose={onClose}
      />
    </Dialog>
  )
}

export function AdvanceTimeDialog({ network: { rpc: fork, blockTime }, onClose }: Props): ReactNode {
  const [by, setBy] = useState<'time' | 'blocks'>('time')
  async function wait([seconds]: readonly AbiValue[]): Promise<string> {
    await fork.advanceTime(seconds as bigint)
    return `The chain’s time is now ${clockText(fork.timestamp)}.`
  }
  async function skip([blocks]: readonly AbiValue[]): Promise<string> {
    await fork.advanceBlocks(blocks as bigint, blockTime)
    return `The chain is now at block ${grouped(fork.blockNumber)}, and its time is ${clockText(fork.timestamp)}.`
  }
  const forms = {
    time: {
      intro: `Mines one block, this much later. The last block’s time is ${clockText(fork.timestamp)}.`,
      params: timeParams,
      initial: ['1 day'],
      apply: wait,
    },
    blocks: {
      intro: `Mines empty blocks, and moves the clock with them. The last block is ${grouped(fork.blockNumber)}.`,
      params: blockParams,
      initial: ['100'],
      apply: skip,
    },
  }
  return (
    <Dialog title="Advance time" onClose={onClose}>
      <Segmented label="Advance by" options={MEASURES} value={by} onChange={setBy} />
      <StepForm key={by} action="Advance" {...forms[by]} onClose={onClose} />
    </Dialog>
  )
}

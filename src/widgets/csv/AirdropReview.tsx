import { useQuery } from '@tanstack/react-query'
import { type ReactNode, useId, useState } from 'react'
import type { Address } from 'viem'
import { parseArgument } from '@/core/abi/arguments/parseArgument'
import { type AirdropPlan, planAirdrop } from '@/core/formats/airdrop/planAirdrop'
import { amountText } from '@/core/formats/airdrop/totals'
import type { Layout } from '@/core/formats/csv/findLayout'
import { errorMessage } from '@/core/lib/errorMessage'
import { quoted } from '@/core/lib/words'
import { useNetwork } from '@/hooks/useNetwork'
import { useSigner } from '@/hooks/useSigner'
import { Button } from '@/ui/Button'
import { Input } from '@/ui/controls'
import { Field } from '@/ui/Field'
import { FirstFew } from '@/ui/FirstFew'
import { Notice } from '@/ui/Notice'
import { Spinner } from '@/ui/Spinner'
import { AddressChip } from '@/widgets/address/AddressChip'
import { QueueRowsButton } from '@/widgets/queue/QueueRowsButton'
import { AirdropTotals } from './AirdropTotals'
import { FirstRows } from './FirstRows'
import { WarningsToTick } from './WarningsToTick'

interface AirdropReviewProps {
  layout: Layout
  delimiter: string
  /** The function whose form the file was given to. */
  entryName?: string
  onAdded(): void
}

function Plan({ plan, onAdded }: { plan: AirdropPlan; onAdded(): void }): ReactNode {
  const { transfers, calls, totals, warnings } = plan
  return (
    <>
      <AirdropTotals totals={totals} />
      <FirstRows rows={transfers} numberOf={({ row }) => row}>
        {(transfer) => (
          <span className="flex min-w-0 flex-wrap items-center gap-x-2">
            <bdi className="data">{amountText(transfer)}</bdi> <span className="text-muted text-xs">to</span>{' '}
            <AddressChip address={transfer.receiver} compact />
          </span>
        )}
      </FirstRows>
      <WarningsToTick warnings={warnings} label="Queue these transfers anyway">
        <div className="flex justify-end">
          <QueueRowsButton count={calls.length} calls={() => calls} onAdded={onAdded} />
        </div>
      </WarningsToTick>
    </>
  )
}

/** The transfers in a file for Safe's CSV Airdrop, checked against the chain before they are queued. */
export function AirdropReview({ layout, delimiter, entryName, onAdded }: AirdropReviewProps): ReactNode {
  const network = useNetwork()
  const me = useSigner()?.account
  const [typed, setTyped] = useState('')
  const { addressFormat, currency } = network
  const parsed = typed.trim()
    ? parseArgument({ name: 'sender', type: { kind: 'address' } }, typed, { addressFormat, currency, me })
    : undefined
  const sender = parsed?.ok ? (parsed.value as Address) : me
  const senderProblems = parsed?.ok === false ? parsed.problems.map(({ message }) => `Sender: ${message}`) : undefined
  // Each table is reviewed by an instance of its own, so the id stands for the rows.
  const tableId = useId()
  const { data, error, refetch } = useQuery({
    queryKey: [network.key, 'airdrop', tableId, sender],
    queryFn: ({ signal }) => planAirdrop(network, { layout, delimiter, sender, signal }),
    enabled: !senderProblems,
    gcTime: 0,
  })
  const problems = senderProblems ?? data?.problems ?? []

  function outcome(): ReactNode {
    if (problems.length > 0) {
      return (
        <Notice tone="danger" role="alert">
          <FirstFew lines={problems} />
        </Notice>
      )
    }
    if (error) {
      const retry = (
        <Button size="sm" onClick={() => refetch()}>
          Try again
        </Button>
      )
      return (
        <Notice tone="danger" role="alert" title="The tokens could not be read." actions={retry}>
          {errorMessage(error)}
        </Notice>
      )
    }
    return data ? <Plan plan={data} onAdded={onAdded} /> : <Spinner>Reading tokens and balances…</Spinner>
  }

  return (
    <>
      <Notice title="This is a Safe CSV Airdrop file.">
        Each row is a transfer of the token that it names, in whole units.
        {entryName !== undefined && ` The form’s contract and its ${quoted(entryName)} are not used.`}
      </Notice>
      <Field label="Sender" hint="Whose balances are checked. Enter another account to prepare the transfers for it.">
        {(control) => (
          <Input
            {...control}
            mono
            placeholder={me ? addressFormat.format(me) : 'Address'}
            value={typed}
            onChange={(event) => setTyped(event.target.value)}
          />
        )}
      </Field>
      {outcome()}
    </>
  )
}

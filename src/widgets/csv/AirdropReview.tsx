import { useQuery } from '@tanstack/react-query'
import { type ReactNode, useId, useMemo, useState } from 'react'
import type { Address } from 'viem'
import { parseArgument } from '@/core/abi/arguments/parseArgument'
import type { AirdropPlan } from '@/core/formats/airdrop/planAirdrop'
import type { Layout } from '@/core/formats/csv/findLayout'
import { errorMessage } from '@/core/lib/errorMessage'
import { quoted } from '@/core/lib/words'
import { airdropQuery } from '@/hooks/queries/payout'
import { useNetwork } from '@/hooks/useNetwork'
import { useSigner } from '@/hooks/useSigner'
import { Button } from '@/ui/Button'
import { Input } from '@/ui/controls'
import { Field } from '@/ui/Field'
import { Notice } from '@/ui/Notice'
import { Spinner } from '@/ui/Spinner'
import { QueueRowsButton } from '@/widgets/queue/QueueRowsButton'
import { PayoutTotals } from './PayoutTotals'
import { RowList } from './RowList'
import { Messages } from './ScrollBox'
import { TransferText } from './TransferText'
import { useRepeatWarnings } from './useRepeatWarnings'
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
  const repeats = useRepeatWarnings(
    useMemo(() => calls.map((call, at) => ({ ...call, row: transfers[at]?.row ?? 0 })), [calls, transfers]),
  )
  return (
    <>
      <RowList rows={transfers} numberOf={({ row }) => row}>
        {(transfer) => <TransferText transfer={transfer} />}
      </RowList>
      <PayoutTotals totals={totals} />
      <WarningsToTick warnings={[...warnings, ...repeats]} label="Queue these transfers anyway">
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
    ...airdropQuery(network, tableId, { layout, delimiter, sender }),
    enabled: !senderProblems,
  })
  const problems = senderProblems ?? data?.problems ?? []

  function outcome(): ReactNode {
    if (problems.length > 0) {
      return (
        <Notice tone="danger" role="alert">
          <Messages label="Problems" lines={problems} />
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

import { useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import type { Address } from 'viem'
import { controlTree } from '@/core/contract/control/controlTree'
import { type Control, isOpenToAnyone } from '@/core/contract/control/findControl'
import { errorMessage } from '@/core/lib/errorMessage'
import { visibleText } from '@/core/lib/visibleText'
import { grouped } from '@/core/lib/words'
import { controlQuery } from '@/hooks/queries/control'
import { useKnownAbis } from '@/hooks/useKnownAbis'
import { useNetwork } from '@/hooks/useNetwork'
import { Button } from '@/ui/Button'
import { Notice } from '@/ui/Notice'
import { Spinner } from '@/ui/Spinner'
import type { Tone } from '@/ui/tone'
import { AddressChip } from '@/widgets/address/AddressChip'
import { ControlBranch } from './ControlBranch'

/** The verdict is never green: whether so few keys are enough is the reader's to judge. */
function toneOf(control: Control): Tone {
  if (isOpenToAnyone(control)) return 'danger'
  return control.isComplete ? 'neutral' : 'warning'
}

function Unseen({ controllers }: Control): ReactNode {
  const partlySeen = controllers.filter(({ unseen }) => unseen.length > 0)
  if (partlySeen.length === 0) return null
  return (
    <div>
      <h3 className="font-semibold">What could not be seen</h3>
      <ul aria-label="What could not be seen" className="grid gap-1">
        {partlySeen.map(({ address, unseen }) => (
          <li key={address}>
            <AddressChip address={address} compact />
            <p className="wrap-anywhere text-muted">{visibleText(unseen.join(' '))}</p>
          </li>
        ))}
      </ul>
    </div>
  )
}

export function ControlView({ address }: { address: Address }): ReactNode {
  const { data: control, error, isFetching, refetch } = useQuery(controlQuery(useNetwork(), address, useKnownAbis()))
  const again = (label: string): ReactNode => (
    <Button size="sm" onClick={() => refetch()}>
      {label}
    </Button>
  )
  return (
    <div className="card grid grid-cols-1 gap-3 p-3">
      <div role="status">
        {isFetching ? (
          <Spinner>Following owners and roles down to their keys…</Spinner>
        ) : error ? (
          <Notice tone="danger" title="Who controls this could not be read." actions={again('Try again')}>
            {visibleText(errorMessage(error))}
          </Notice>
        ) : (
          control && <Notice tone={toneOf(control)} title={control.summary} />
        )}
      </div>
      {control && !error && !isFetching && (
        <>
          <ul aria-label="Holders">
            <ControlBranch node={controlTree(control)} />
          </ul>
          <Unseen {...control} />
          <div className="flex flex-wrap items-center justify-between gap-2 text-muted text-xs">
            <p className="flex-1 basis-64">
              Read at block {grouped(control.block)}. Powers that follow no known pattern would not show here.
            </p>
            {again('Read again')}
          </div>
        </>
      )}
    </div>
  )
}

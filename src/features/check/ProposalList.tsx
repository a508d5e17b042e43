import { useQuery } from '@tanstack/react-query'
import { Trash2 } from 'lucide-react'
import type { ReactNode } from 'react'
import { safeQuery } from '@/hooks/queries/safes'
import { useTip } from '@/hooks/useHead'
import { useNetwork } from '@/hooks/useNetwork'
import { useObservable } from '@/hooks/useObservable'
import { type Proposal, proposals } from '@/store/proposals'
import { Capped } from '@/ui/Capped'
import { IconButton } from '@/ui/IconButton'
import { showToast } from '@/ui/toast'
import { AddressChip } from '@/widgets/address/AddressChip'
import { Part } from './Part'
import { ProposalRow } from './ProposalRow'

type Held = readonly [id: string, proposal: Proposal]

function remove(id: string, proposal: Proposal): void {
  void proposals.remove(id)
  showToast('Removed from this browser. Copies of it can still be executed.', {
    label: 'Undo',
    run: () => void proposals.put(id, proposal),
  })
}

/** The proposals for one nonce of one Safe. */
function Slot({ held }: { held: readonly [Held, ...Held[]] }): ReactNode {
  const [[, { safe, nonce }]] = held
  const { data: state } = useQuery(safeQuery(useNetwork(), safe, useTip()))
  const hasRivals = held.length > 1
  const isContested = hasRivals && !(state && BigInt(nonce) < state.nonce)
  return (
    <li className="card">
      <div className="flex flex-wrap items-center gap-x-2 border-line border-b px-3 py-1 text-xs">
        <h3 className="font-medium">Nonce {nonce}</h3>
        <AddressChip address={safe} compact />
        {isContested && <span className="text-warning sm:ml-auto">Only one of these can run.</span>}
      </div>
      <ul aria-label={`Proposals with nonce ${nonce}`} className="divide-y divide-line">
        {held.map(([id, proposal]) => (
          <ProposalRow key={id} proposal={proposal} state={state} hasRivals={hasRivals}>
            <IconButton
              icon={Trash2}
              label={`Remove the proposal with nonce ${nonce}`}
              onClick={() => remove(id, proposal)}
            />
          </ProposalRow>
        ))}
      </ul>
    </li>
  )
}

/** The Safe transactions on this chain that this browser holds signatures for, with rivals for a nonce together. */
export function ProposalList(): ReactNode {
  const { chainId } = useNetwork()
  const all = [...useObservable(proposals)].filter(([, proposal]) => proposal.chainId === chainId)
  if (all.length === 0) return null
  all.sort(([, a], [, b]) => a.safe.localeCompare(b.safe) || Number(BigInt(b.nonce) - BigInt(a.nonce)))
  const slots = new Map<string, [Held, ...Held[]]>()
  for (const held of all) {
    const key = `${held[1].safe} ${held[1].nonce}`
    const rivals = slots.get(key)
    if (rivals) rivals.push(held)
    else slots.set(key, [held])
  }
  return (
    <Part title="Proposals">
      <ul className="grid grid-cols-1 gap-2">
        <Capped items={[...slots]}>{([key, held]) => <Slot key={key} held={held} />}</Capped>
      </ul>
    </Part>
  )
}

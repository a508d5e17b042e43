import { type ReactNode, useState } from 'react'
import type { Address } from 'viem'
import type { AddressKind } from '@/core/chain/inspect/inspectAddress'
import { useVisit } from '@/hooks/useLink'
import { useSigner } from '@/hooks/useSigner'
import { Boundary } from '@/ui/Boundary'
import { FoldIcon } from '@/ui/FoldIcon'
import { lazyNamed } from '@/ui/lazyNamed'

const ApprovalsPanel = lazyNamed(async () => (await import('./ApprovalsPanel')).ApprovalsPanel)

interface ApprovalsSectionProps {
  address: Address
  /** Absent until the address has been looked at. */
  kind: AddressKind | undefined
  isLinkedToForm: boolean
}

/** It starts open for an account and for the Safe that the user acts as. For other contracts a scan waits for a click. */
export function ApprovalsSection({ address, kind, isLinkedToForm }: ApprovalsSectionProps): ReactNode {
  const isMine = useSigner()?.account.toLowerCase() === address.toLowerCase()
  const visit = useVisit()
  const [choice, setChoice] = useState<{ visit: number; isOpen: boolean }>()
  if (kind === 'precompile') return null
  const startsOpen = kind !== undefined && !isLinkedToForm && (kind !== 'contract' || isMine)
  const isOpen = choice?.visit === visit ? choice.isOpen : startsOpen
  return (
    <section aria-label="Approvals" className="grid grid-cols-1 gap-1.5">
      <h2>
        <button
          type="button"
          aria-expanded={isOpen}
          onClick={() => setChoice({ visit, isOpen: !isOpen })}
          className="flex min-h-6 items-center gap-1.5 rounded font-semibold hover:text-accent"
        >
          <FoldIcon isUnfolded={isOpen} />
          Balances and approvals
        </button>
      </h2>
      {isOpen && (
        <Boundary name="The approvals">
          <ApprovalsPanel owner={address} />
        </Boundary>
      )}
    </section>
  )
}

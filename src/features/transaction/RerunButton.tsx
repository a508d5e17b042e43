import { PencilLine } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Hash } from 'viem'
import type { MinedTransaction } from '@/core/evm/mined/traceTransaction'
import { callHref } from '@/core/formats/links/callLink'
import { useKnownAbis } from '@/hooks/useKnownAbis'
import { useNetwork } from '@/hooks/useNetwork'
import { navigate } from '@/store/location'
import { Button } from '@/ui/Button'

/** Opens the transaction as a form, with its sender and the state before it. */
export function RerunButton({ hash, transaction }: { hash: Hash; transaction: MinedTransaction }): ReactNode {
  const network = useNetwork()
  const known = useKnownAbis()
  const { kind, caller, target, input, value } = transaction.trace.root
  if (kind !== 'call' || network.unavailable.preview) return null
  const call = { chainId: network.chainId, to: target, data: input, value }
  const scope = { from: caller, block: (transaction.block - 1n).toString(), rerun: hash }
  return (
    <Button
      size="sm"
      icon={PencilLine}
      className="justify-self-start"
      onClick={() => navigate(callHref(network, call, known, scope))}
    >
      Edit and run again
    </Button>
  )
}

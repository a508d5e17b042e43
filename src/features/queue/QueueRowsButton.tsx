import { ListPlus } from 'lucide-react'
import type { ReactNode } from 'react'
import { counted } from '@/core/lib/words'
import { useNetwork } from '@/features/network/NetworkContext'
import { OnceButton } from '@/ui/OnceButton'
import { addToQueue, type NewCall, whyNoRoom } from './changes'

interface QueueRowsButtonProps {
  count: number
  calls(): readonly NewCall[]
  onAdded(): void
}

/** Ends an import. If the calls do not fit, it says so instead. */
export function QueueRowsButton({ count, calls, onAdded }: QueueRowsButtonProps): ReactNode {
  const network = useNetwork()
  const problem = whyNoRoom(network, count)
  if (problem) {
    return (
      <p role="alert" className="text-danger">
        {problem}
      </p>
    )
  }
  return (
    <OnceButton
      variant="primary"
      icon={ListPlus}
      onPress={() => {
        addToQueue(network, calls())
        onAdded()
      }}
    >
      Add {counted(count, 'call')} to the queue
    </OnceButton>
  )
}

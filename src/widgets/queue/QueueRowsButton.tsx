import { ListPlus } from 'lucide-react'
import type { ReactNode } from 'react'
import type { NewCall } from '@/core/formats/callFile'
import { counted } from '@/core/lib/words'
import { useNetwork } from '@/hooks/useNetwork'
import { OnceButton } from '@/ui/OnceButton'
import { whyNoRoom } from '@/wallet/queue/changes'
import { addToQueue } from './addToQueue'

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

import { Repeat, Trash2 } from 'lucide-react'
import type { ReactNode } from 'react'
import { callHref } from '@/core/formats/links/callLink'
import { useKnownAbis } from '@/hooks/useKnownAbis'
import { useNetwork } from '@/hooks/useNetwork'
import { type ActivityEntry, activity, entryCalls, isOpen } from '@/store/activity'
import { navigate } from '@/store/location'
import { Button } from '@/ui/Button'
import { showToast } from '@/ui/toast'
import { removeEntry } from '@/wallet/queue/changes'

export function RepeatButton({ entry, index = 0 }: { entry: ActivityEntry; index?: number }): ReactNode {
  const network = useNetwork()
  const known = useKnownAbis()
  const call = entryCalls(entry)[index]
  // One that may still be mined is never offered again.
  if (!call?.to || isOpen(entry) || entry.proposal?.hasDelegateCall) return null
  return (
    <Button variant="ghost" size="sm" icon={Repeat} onClick={() => navigate(callHref(network, call, known))}>
      Repeat
    </Button>
  )
}

export function EntryActions({ entry }: { entry: ActivityEntry }): ReactNode {
  function remove(): void {
    removeEntry(entry)
    const message = isOpen(entry)
      ? 'Removed from the list. This does not cancel the transaction.'
      : 'Removed from the list.'
    showToast(message, { label: 'Undo', run: () => void activity.put(entry.id, entry) })
  }

  if (entry.state === 'signing') return null
  return (
    <div className="-ml-2 flex">
      {entry.kind === 'call' && <RepeatButton entry={entry} />}
      <Button variant="ghost" size="sm" icon={Trash2} onClick={remove}>
        Remove
      </Button>
    </div>
  )
}

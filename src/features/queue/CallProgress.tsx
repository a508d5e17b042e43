import { type ReactNode, useState } from 'react'
import { useNetwork } from '@/hooks/useNetwork'
import type { Attempt } from '@/store/queue'
import { Button } from '@/ui/Button'
import { Dialog } from '@/ui/Dialog'
import { changeAttempts } from '@/wallet/queue/changes'
import type { Progress } from '@/wallet/queue/progress'
import { EntryDetails } from '@/widgets/activity/EntryDetails'

/** What came of sending a call. Where the chain does not tell, the user can. */
export function CallProgress({ progress: { attempt, entry, isUnclear } }: { progress: Progress }): ReactNode {
  const network = useNetwork()
  const [isAsking, setAsking] = useState(false)
  if (!attempt) return null

  function vouch(vouched: Attempt['vouched']): void {
    if (attempt) void changeAttempts(network, attempt.entryId, { vouched })
    setAsking(false)
  }

  return (
    <div className="grid grid-cols-1 gap-1.5 empty:hidden">
      {entry && <EntryDetails entry={entry} />}
      {!entry && isUnclear && (
        <p>It, or another version of it, went to a wallet before, and Activity has no record of how that ended.</p>
      )}
      {isUnclear && (
        <div className="flex flex-wrap items-center gap-2">
          {attempt.vouched && (
            <span className="text-muted text-xs">
              You said that it {attempt.vouched === 'done' ? 'ran' : 'did not run'}.
            </span>
          )}
          <Button size="sm" onClick={() => setAsking(true)}>
            Say how it ended
          </Button>
        </div>
      )}
      {isAsking && isUnclear && (
        <Dialog
          title={entry?.kind === 'batch' ? 'Did this batch run?' : 'Did this call run?'}
          onClose={() => setAsking(false)}
        >
          <p>
            Look in the wallet’s history, and reject any request that is still open there. If it ran or can still run,
            sending it again runs it twice.
          </p>
          <div className="flex flex-wrap justify-end gap-2">
            <Button onClick={() => vouch('done')}>It ran</Button>
            <Button variant="danger" onClick={() => vouch('failed')}>
              It did not run, and never will
            </Button>
          </div>
        </Dialog>
      )}
    </div>
  )
}

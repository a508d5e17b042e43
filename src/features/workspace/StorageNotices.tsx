import { type ReactNode, useState } from 'react'
import { useObservable } from '@/hooks/useObservable'
import { type StorageProblem, storageProblems } from '@/store/storageProblem'
import { Button } from '@/ui/Button'
import { Notice } from '@/ui/Notice'

const messages: Record<StorageProblem, string> = {
  blocked:
    'This browser blocks storage for this site, so nothing will survive a reload. Allow site data, or export the workspace before you leave.',
  full: 'This browser’s storage is full, so your latest changes will not survive a reload. Export the workspace, then free some space.',
  damaged: 'Some saved items are damaged and are not shown. They have not been deleted, and everything else works.',
  newer:
    'Some saved items come from a newer Callboard. They are left as they are, and changes to them are not saved. Reload to get the newer version.',
}

export function StorageNotices(): ReactNode {
  const [dismissed, setDismissed] = useState<readonly StorageProblem[]>([])
  return useObservable(storageProblems)
    .filter((problem) => !dismissed.includes(problem))
    .map((problem) => (
      <Notice key={problem} tone="warning" role="alert" className="rounded-none">
        <div className="flex items-start justify-between gap-3">
          {messages[problem]}
          <Button size="sm" onClick={() => setDismissed([...dismissed, problem])}>
            Dismiss
          </Button>
        </div>
      </Notice>
    ))
}

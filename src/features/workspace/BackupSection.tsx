import { useMutation } from '@tanstack/react-query'
import { Download } from 'lucide-react'
import type { ReactNode } from 'react'
import { readBytes } from '@/core/lib/readFile'
import { type ImportPlan, MAX_FILE_BYTES, planImport } from '@/store/workspace/workspaceFile'
import { Button } from '@/ui/Button'
import { FileButton } from '@/ui/FileButton'
import { Notice } from '@/ui/Notice'
import { downloadWorkspace } from '@/widgets/saved-contracts/downloadWorkspace'
import { ImportDialog } from './ImportDialog'

async function readPlan(file: File): Promise<ImportPlan> {
  return planImport(await readBytes(file, MAX_FILE_BYTES))
}

export function BackupSection(): ReactNode {
  const reading = useMutation({ mutationFn: readPlan })
  return (
    <div className="card grid gap-3 p-3">
      <p className="text-muted">
        One file holds your contracts, labels, drafts, pins, queues, transactions and networks, with their RPC URLs as
        you typed them. API keys given elsewhere stay out of it. Importing merges, and removes nothing.
      </p>
      <div className="flex flex-wrap gap-2">
        <Button icon={Download} onClick={downloadWorkspace}>
          Export workspace
        </Button>
        <FileButton label="Import workspace" accept=".json,application/json" onFile={reading.mutate} />
      </div>
      {reading.isError && (
        <Notice tone="danger" role="alert" title="Nothing was imported.">
          {reading.error.message}
        </Notice>
      )}
      {reading.data && <ImportDialog plan={reading.data} onClose={reading.reset} />}
    </div>
  )
}

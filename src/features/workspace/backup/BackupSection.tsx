import { useMutation } from '@tanstack/react-query'
import { Download } from 'lucide-react'
import type { ReactNode } from 'react'
import { download } from '@/features/export/download'
import { Button } from '@/ui/Button'
import { FileButton } from '@/ui/FileButton'
import { Notice } from '@/ui/Notice'
import { ImportDialog } from './ImportDialog'
import { exportWorkspace, type ImportPlan, MOST_FILE_BYTES, planImport, WorkspaceFileError } from './workspaceFile'

export function downloadWorkspace(): void {
  download(
    `callboard-${new Date().toISOString().slice(0, 10)}.json`,
    new Blob([exportWorkspace()], { type: 'application/json' }),
  )
}

async function readPlan(file: File): Promise<ImportPlan> {
  if (file.size > MOST_FILE_BYTES)
    throw new WorkspaceFileError(`This file is larger than the limit of ${MOST_FILE_BYTES / 2 ** 20} MB.`)
  return planImport(new Uint8Array(await file.arrayBuffer()))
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

import { download } from '@/features/export/download'
import { exportWorkspace } from './workspaceFile'
export function downloadWorkspace(): void {
  download(
    `callboard-${new Date().toISOString().slice(0, 10)}.json`,
    new Blob([exportWorkspace()], { type: 'application/json' }),
  )
}

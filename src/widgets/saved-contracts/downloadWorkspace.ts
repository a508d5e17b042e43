import { exportWorkspace } from '@/store/workspace/workspaceFile'
import { download } from '@/ui/download'
export function downloadWorkspace(): void {
  download(
    `callboard-${new Date().toISOString().slice(0, 10)}.json`,
    new Blob([exportWorkspace()], { type: 'application/json' }),
  )
}

import { normalize } from 'node:path'
import type { ProjectFiles } from '../../records/projectFiles'

/** The default folder and those that any profile sets, since a broadcast does not say which profile made it. */
export function foundryFolders(files: ProjectFiles, key: 'out' | 'broadcast' | 'cache_path'): string[] {
  const settings = files.text('foundry.toml')?.matchAll(new RegExp(`^[ \\t]*${key}\\s*=\\s*["'](.+?)["']`, 'gm')) ?? []
  const folders = [...settings].map(([, folder = key]) => folder)
  return [...new Set([...folders, key.replace('_path', '')].map((folder) => normalize(`${folder}/`)))]
}

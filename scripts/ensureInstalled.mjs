// Plain JavaScript, because it runs before anything is installed.
import { spawnSync } from 'node:child_process'
import { statSync } from 'node:fs'

/** @type {(path: string) => number} */
const changedAt = (path) => statSync(new URL(path, import.meta.url), { throwIfNoEntry: false })?.mtimeMs ?? 0

// npm writes this file at the end of an install, just before it writes the project's own lockfile.
const LOCKFILE_LAG_MS = 5000
if (changedAt('../node_modules/.package-lock.json') + LOCKFILE_LAG_MS < changedAt('../package-lock.json')) {
  console.log('Installing dependencies…')
  const { status } = spawnSync('npm ci --include=dev --ignore-scripts --no-audit --loglevel=error', {
    shell: true,
    stdio: 'inherit',
  })
  process.exit(status ?? 1)
}

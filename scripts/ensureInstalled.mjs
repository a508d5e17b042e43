// Plain JavaScript, because it runs before anything is installed.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'

/** @type {(path: string) => Record<string, { version?: string, optional?: boolean }>} */
function packagesIn(path) {
  const file = new URL(path, import.meta.url)
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')).packages : {}
}

// npm records what it has installed in a lockfile of its own.
const installed = packagesIn('../node_modules/.package-lock.json')
const isMissing = Object.entries(packagesIn('../package-lock.json')).some(
  ([path, { version, optional }]) => path !== '' && !optional && installed[path]?.version !== version,
)

if (isMissing) {
  console.log('Installing dependencies…')
  const command = 'npm ci --include=dev --ignore-scripts --no-audit --loglevel=error'
  process.exit(spawnSync(command, { shell: true, stdio: 'inherit' }).status ?? 1)
}

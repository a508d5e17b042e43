// Installs a package's dependencies if any is missing: node scripts/ensureInstalled.mjs [folder]
// Plain JavaScript, because it runs before anything is installed.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'

const [, , name = '.'] = process.argv
const folder = new URL(`../${name}/`, import.meta.url)

/** @type {(path: string) => Record<string, { version?: string, optional?: boolean }>} */
function packagesIn(path) {
  const file = new URL(path, folder)
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')).packages : {}
}

// npm records what it has installed in a lockfile of its own.
const installed = packagesIn('node_modules/.package-lock.json')
const isMissing = Object.entries(packagesIn('package-lock.json')).some(
  ([path, { version, optional }]) => path !== '' && !optional && installed[path]?.version !== version,
)

if (isMissing) {
  console.log(name === '.' ? 'Installing dependencies…' : `Installing the dependencies of ${name}…`)
  const command = 'npm ci --include=dev --ignore-scripts --no-audit --loglevel=error'
  process.exit(spawnSync(command, { cwd: folder, shell: true, stdio: 'inherit' }).status ?? 1)
}

import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'

const parent = mkdtempSync(join(tmpdir(), 'callboard-'))
process.once('exit', () => rmSync(parent, { recursive: true, force: true }))

/** A temporary folder with these files; content that is not text is written as JSON. */
export function folderOf(files = {}) {
  const root = mkdtempSync(join(parent, 'folder-'))
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true })
    writeFileSync(join(root, path), typeof content === 'string' ? content : JSON.stringify(content))
  }
  return root
}

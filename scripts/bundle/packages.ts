import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const CACHE = join(tmpdir(), 'callboard-abi-packages')

/** Unpacks `name@version` outside the checkout. Nothing of it is installed or run: its files are only read. */
function unpack(spec: string): string {
  const folder = join(CACHE, spec.replace('/', '+'))
  if (existsSync(folder)) return folder
  const partial = `${folder}.partial`
  mkdirSync(partial, { recursive: true })
  const archive = execFileSync('npm', ['pack', spec, '--silent'], { cwd: partial, encoding: 'utf8' }).trim()
  execFileSync('tar', ['-xzf', archive, '--strip-components', '1'], { cwd: partial })
  rmSync(join(partial, archive))
  renameSync(partial, folder)
  return folder
}

/** The text of each file of a package whose path fits, leaving out tests and mocks. */
export function packageFiles(spec: string, pattern: RegExp): string[] {
  const folder = unpack(spec)
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => pattern.test(path) && !/test|example|mock|\.dbg\./i.test(path))
  if (paths.length === 0) throw new Error(`No file of ${spec} fits ${pattern}.`)
  return paths.sort().map((path) => readFileSync(join(folder, path), 'utf8'))
}

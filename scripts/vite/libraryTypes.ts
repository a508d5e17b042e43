import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { basename, dirname, join, posix } from 'node:path'
import type { Plugin } from 'vite'

/** All that the public types take from viem, which the package bundles and so does not install. */
const VIEM_TYPES = ['Address', 'Hash', 'Hex'].map((name) => `export type ${name} = \`0x\${string}\`\n`).join('')
const SPECIFIER = /(?<=from |import\()(["'])([^"']+)\1/g

function emitDeclarations(entry: string, outDir: string): void {
  const tsc = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc')
  const flags =
    '--ignoreConfig --declaration --emitDeclarationOnly --noCheck --strict --target es2023 --module preserve'
  execFileSync(process.execPath, [tsc, entry, ...flags.split(' '), '--rootDir', '.', '--outDir', outDir], {
    stdio: 'inherit',
  })
}

/** The declarations that `entry` reaches, by file name, with the file extensions that Node's resolution needs. */
export function declarationFiles(entry: string): Map<string, string> {
  const files = new Map([['viem.d.ts', VIEM_TYPES]])
  const folder = mkdtempSync(join(tmpdir(), 'callboard-types-'))
  try {
    emitDeclarations(entry, folder)
    const modules = new Set([basename(entry, '.ts')])
    for (const module of modules) {
      const here = posix.dirname(module)
      const text = readFileSync(join(folder, dirname(entry), `${module}.d.ts`), 'utf8')
      const source = text.replace(SPECIFIER, (whole, _, specifier: string) => {
        if (specifier === 'viem') return `'./${posix.relative(here, 'viem')}.js'`
        if (!specifier.startsWith('.')) return whole
        modules.add(posix.join(here, specifier))
        return `'${specifier}.js'`
      })
      files.set(`${module}.d.ts`, source)
    }
    return files
  } finally {
    rmSync(folder, { recursive: true })
  }
}

export function libraryTypes(entry: string): Plugin {
  return {
    name: 'library-types',
    generateBundle() {
      for (const [name, source] of declarationFiles(entry))
        this.emitFile({ type: 'asset', fileName: `types/${name}`, source })
    },
  }
}

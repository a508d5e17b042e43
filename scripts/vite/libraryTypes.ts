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

/** Writes under types/ the declarations that `entry` reaches, with the file extensions that Node's resolution needs. */
export function libraryTypes(entry: string): Plugin {
  return {
    name: 'library-types',
    generateBundle() {
      const emit = (name: string, source: string): string =>
        this.emitFile({ type: 'asset', fileName: `types/${name}.d.ts`, source })
      const folder = mkdtempSync(join(tmpdir(), 'callboard-types-'))
      try {
        emitDeclarations(entry, folder)
        emit('viem', VIEM_TYPES)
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
          emit(module, source)
        }
      } finally {
        rmSync(folder, { recursive: true })
      }
    },
  }
}

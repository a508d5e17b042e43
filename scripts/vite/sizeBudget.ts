import { gzipSync } from 'node:zlib'
import type { Plugin } from 'vite'

/** Fails the build when the entry, with all that it imports statically, is over `mostBytes` of gzipped JavaScript. */
export function sizeBudget(mostBytes: number): Plugin {
  return {
    name: 'size-budget',
    apply: 'build',
    writeBundle(_, bundle) {
      const chunks = Object.values(bundle).filter((output) => output.type === 'chunk')
      const firstScreen = new Set(chunks.filter((chunk) => chunk.isEntry))
      for (const { imports } of firstScreen) {
        for (const chunk of chunks) if (imports.includes(chunk.fileName)) firstScreen.add(chunk)
      }
      const bytes = [...firstScreen].reduce((sum, { code }) => sum + gzipSync(code).length, 0)
      const summary = `The first screen loads ${(bytes / 1000).toFixed(1)} kB of gzipped JavaScript; the budget is ${mostBytes / 1000} kB.`
      if (bytes > mostBytes) this.error(summary)
      this.info(summary)
    },
  }
}

import { gzipSync } from 'node:zlib'
import type { Plugin } from 'vite'

export interface Budget {
  /** "The first screen". */
  name: string
  /** Of gzipped JavaScript. */
  maxBytes: number
  /** A module that loads on demand, and counts on top of the entry. */
  module?: string
}

/** Fails the build when the entry and a budget's module, with all that they import statically, are over it. */
export function sizeBudget(...budgets: Budget[]): Plugin {
  return {
    name: 'size-budget',
    apply: 'build',
    writeBundle(_, bundle) {
      const chunks = Object.values(bundle).filter((output) => output.type === 'chunk')
      for (const { name, maxBytes, module } of budgets) {
        const own = chunks.filter(({ moduleIds }) => module && moduleIds.includes(module))
        if (module && own.length === 0) this.error(`${name} has a budget, but ${module} is not in the bundle.`)
        const loaded = new Set([...chunks.filter((chunk) => chunk.isEntry), ...own])
        for (const { imports } of loaded) {
          for (const chunk of chunks) if (imports.includes(chunk.fileName)) loaded.add(chunk)
        }
        const bytes = [...loaded].reduce((sum, { code }) => sum + gzipSync(code).length, 0)
        const summary = `${name} loads ${(bytes / 1000).toFixed(1)} kB of gzipped JavaScript; the budget is ${maxBytes / 1000} kB.`
        if (bytes > maxBytes) this.error(summary)
        this.info(summary)
      }
    },
  }
}

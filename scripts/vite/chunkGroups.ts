import type { Rolldown } from 'vite'

/** The project's own modules that a module imports statically, at any depth. */
function reachedFrom(root: string, context: Rolldown.ChunkingContext): Set<string> {
  const reached = new Set([root])
  for (const id of reached) {
    for (const imported of context.getModuleInfo(id)?.importedIds ?? []) {
      if (!imported.includes('node_modules')) reached.add(imported)
    }
  }
  return reached
}

/**
 * One chunk for the first screen and one for what a contract's page adds. Left alone, the bundler makes a chunk for each
 * set of screens that share a module, and some 250 small files compress far worse than two.
 */
export function chunkGroups(entry: string, contractPage: string): Rolldown.CodeSplittingGroup[] {
  let contractModules: Set<string> | undefined
  return [
    // The entry awaits at its top level, so a chunk that imported it would wait for that too.
    { name: 'shell', tags: ['$initial'], test: (id) => id !== entry && !id.endsWith('.html'), priority: 1 },
    {
      name(id, context) {
        contractModules ??= reachedFrom(contractPage, context)
        return contractModules.has(id) ? 'contract' : null
      },
    },
  ]
}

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

/** A chunk of the modules that `root` reaches, less those that an earlier group has taken. */
function groupFrom(name: string, root: string): Rolldown.CodeSplittingGroup {
  let modules: Set<string> | undefined
  return {
    name(id, context) {
      modules ??= reachedFrom(root, context)
      return modules.has(id) ? name : null
    },
  }
}

/**
 * One chunk for the first screen, one for what a contract's page adds, and one for what a preview adds. Left alone, the
 * bundler makes a chunk for each set of screens that share a module, and hundreds of small files load slowly.
 */
export function chunkGroups(entry: string, contractPage: string, preview: string): Rolldown.CodeSplittingGroup[] {
  return [
    // The entry awaits at its top level, so a chunk that imported it would wait for that too.
    { name: 'shell', tags: ['$initial'], test: (id) => id !== entry && !id.endsWith('.html'), priority: 2 },
    { ...groupFrom('contract', contractPage), priority: 1 },
    groupFrom('preview', preview),
  ]
}

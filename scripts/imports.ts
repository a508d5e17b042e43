import { posix } from 'node:path'

/** A file and what it imports: a path from the project's root, or a package's name. */
export interface Import {
  from: string
  to: string
}

/** Type imports and `import()` count too: they tie folders together just as well. */
export function importsOf(from: string, source: string): Import[] {
  return [...source.matchAll(/(?:from |import ?\(?)'([^'\s]+)'/g)].map(([, path = '']) => {
    if (path.startsWith('@/')) return { from, to: `src/${path.slice(2)}` }
    return { from, to: path.startsWith('.') ? posix.join(posix.dirname(from), path) : path }
  })
}

/** The two files' folders just below the folder that they share. That folder's own files stand as one more. */
function siblingFolders({ from, to }: Import): [string, string] {
  const [a = [], b = []] = [from, to].map((path) => posix.dirname(path).split('/'))
  const shared = a.findIndex((name, depth) => name !== b[depth])
  const depth = shared === -1 ? a.length : shared
  const folderOf = (names: string[]): string => names.slice(0, depth + 1).join('/') + (names[depth] ? '' : '/*')
  return [folderOf(a), folderOf(b)]
}

/** Cycles between folders at any depth, each as the imports that close it. */
export function folderCycles(imports: readonly Import[]): Import[][] {
  const edges = new Map<string, Map<string, Import>>()
  for (const each of imports) {
    const [from, to] = siblingFolders(each)
    if (from !== to) edges.set(from, (edges.get(from) ?? new Map()).set(to, each))
  }

  const cycles: Import[][] = []
  const done = new Set<string>()
  function visit(folder: string, ancestors: readonly string[], path: readonly Import[]): void {
    if (ancestors.includes(folder)) return void cycles.push(path.slice(ancestors.indexOf(folder)))
    if (done.has(folder)) return
    for (const [next, via] of edges.get(folder) ?? []) visit(next, [...ancestors, folder], [...path, via])
    done.add(folder)
  }
  for (const folder of edges.keys()) visit(folder, [], [])
  return cycles
}

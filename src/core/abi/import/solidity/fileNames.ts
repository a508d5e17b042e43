import type { Declaration, Scope } from './program'

/** `import * as X` or `import "x" as X`. It has no files where the imported one was not given. */
interface Namespace {
  files: readonly Scope[]
  importer: Scope
}

export type Named = Declaration | Namespace

export interface Lookup {
  found: readonly Named[]
  /** The name as declared, after every `as` on the way to it. */
  original: string
}

const segmentsOf = (path: string): string[] => path.split(/[\\/]/).filter((part) => part !== '' && part !== '.')

function joined(importer: string, path: string): string[] {
  const parts = path.startsWith('.') ? segmentsOf(importer).slice(0, -1) : []
  for (const part of segmentsOf(path)) {
    if (part === '..') parts.pop()
    else parts.push(part)
  }
  return parts
}

function sharedEnding(a: readonly string[], b: readonly string[]): number {
  let length = 0
  while (length < a.length && a.at(-1 - length) === b.at(-1 - length)) length++
  return length
}

/** What a name at file level stands for, through imports, aliases and re-exports. */
export class FileNames {
  private readonly files: readonly Scope[]
  private readonly targets = new Map<object, readonly Scope[]>()
  /** Every name that is declared or bound anywhere. Most words that are asked about are not. */
  private readonly bound = new Set<string>()

  constructor(files: readonly Scope[]) {
    this.files = files
    const paths = files.map(({ path }) => segmentsOf(path))
    for (const file of files) {
      for (const name of file.names.keys()) this.bound.add(name)
      for (const directive of file.imports) {
        // Picked files come without their folders, and remappings are unknown, so the longest shared ending decides.
        const wanted = joined(file.path, directive.path)
        const scores = paths.map((path, at) => (files[at] === file ? 0 : sharedEnding(wanted, path)))
        const best = Math.max(1, ...scores)
        this.targets.set(
          directive,
          files.filter((_, at) => scores[at] === best),
        )
        for (const name of [directive.unitAlias ?? [], ...directive.symbols.keys()].flat()) this.bound.add(name)
      }
    }
  }

  /** Where imports lead nowhere, as when a file was renamed, the original name is looked for in the other files. */
  lookUp(name: string, files: readonly Scope[], importer?: Scope): Lookup {
    if (!this.bound.has(name)) return { found: [], original: name }
    const importers = new Set(importer && [importer])
    const imported = this.follow(name, files, importers)
    if (imported.found.length > 0) return imported
    const others = this.files.filter((file) => !importers.has(file))
    const { found } = this.follow(imported.original, others, importers)
    return { ...imported, found }
  }

  private follow(start: string, files: readonly Scope[], importers: Set<Scope>): Lookup {
    const found: Named[] = []
    const seen = new Map<Scope, Set<string>>()
    const waiting = files.map((file): [Scope, string] => [file, start])
    let original = start
    for (const [file, name] of waiting) {
      const asked = seen.get(file) ?? new Set()
      if (asked.has(name)) continue
      seen.set(file, asked.add(name))
      const own = file.names.get(name)
      if (own) found.push(own)
      for (const directive of own ? [] : file.imports) {
        const targets = this.targets.get(directive) ?? []
        if (directive.unitAlias === name) found.push({ files: targets, importer: file })
        const symbol = directive.symbols.get(name)
        if (symbol && symbol !== name) original = symbol
        if (symbol) importers.add(file)
        const isWhole = !directive.unitAlias && directive.symbols.size === 0
        if (symbol || isWhole) for (const target of targets) waiting.push([target, symbol ?? name])
      }
    }
    return { found, original }
  }
}

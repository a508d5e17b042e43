import type { ContractSource } from './build'
import { inheritanceOf, parameterTypes } from './findFunction'
import { codeOf, type Definition, parseFile, type Statement } from './parsedFile'

/** `owner.name(` or `name(`. The owner is read backwards, so that a long literal is not searched at every offset. */
const CALL = /(?<![\w$])(?=[\w$]+\s*\()(?<=(?:([\w$]*)\s*(\.)\s*)?)([\w$]+)/g

function remembered<Key, Value>(values: Map<Key, Value>, key: Key, compute: () => Value): Value {
  const value = values.get(key) ?? compute()
  values.set(key, value)
  return value
}

/** Of overrides, only the most derived runs. */
const withoutOverridden = (definitions: readonly Definition[]): Definition[] =>
  definitions.filter(
    (each, at) => definitions.findIndex((other) => parameterTypes(other) === parameterTypes(each)) === at,
  )

/** Which internal functions each statement may call, judged by names. Function pointers and operators are not seen. */
export class CallGraph {
  readonly knowsAllBases: boolean
  private behindOperators: Definition[] | undefined
  private readonly inherited: readonly Definition[]
  private readonly named = new Map<string, Definition[]>()
  private readonly calleesByStatement = new Map<Statement, readonly Definition[]>()
  private readonly reachByStatement = new Map<Statement, ReadonlySet<Definition>>()
  private readonly preludesByDefinition = new Map<Definition, readonly Definition[]>()

  constructor(private readonly source: ContractSource) {
    const { definitions, knowsAllBases } = inheritanceOf(source)
    this.inherited = definitions
    this.knowsAllBases = knowsAllBases
  }

  /** The functions behind user-defined operators, and what they call. Any statement may lead to them. */
  operators(): readonly Definition[] {
    this.behindOperators ??= this.source.files
      .filter(({ content }) => /\busing\s*\{/.test(content))
      .flatMap((file) => parseFile(file).operators)
      .flatMap((name) => this.functionsNamed(name))
      .flatMap((each) => [each, ...each.statements().flatMap((statement) => [...this.reach(each, statement)])])
    return this.behindOperators
  }

  /** The functions with a name that the contract can call internally: inherited, free, or a library's. */
  functionsNamed(name: string): readonly Definition[] {
    return remembered(this.named, name, () => {
      const outside = this.source.files
        .filter(({ content }) => content.includes(name))
        .map(parseFile)
        .flatMap(({ definitions, contracts }) =>
          definitions.filter(
            (each) => each.name === name && contracts.every((own) => own.name !== each.contract || own.isLibrary),
          ),
        )
      return [...new Set([...this.inherited, ...outside])].filter(
        (each) => each.kind === 'function' && each.name === name,
      )
    })
  }

  callees(from: Definition, statement: Statement): readonly Definition[] {
    return remembered(this.calleesByStatement, statement, () => {
      const calls = statement.kind === 'assembly' ? [] : [...statement.code.matchAll(CALL)]
      const original = (name: string): string => from.file.aliases.get(name) ?? name
      const resolved = calls.flatMap(([, owner = '', dot, name = '']) =>
        dot ? this.resolve(from, name, original(owner)) : this.resolve(from, original(name), undefined),
      )
      return [...new Set(resolved)]
    })
  }

  /** What runs around a definition's body: its modifiers, and for a constructor the bases' and the initialisers. */
  preludes(definition: Definition): readonly Definition[] {
    return remembered(this.preludesByDefinition, definition, () => {
      const words = definition.kind === 'modifier' ? [] : (definition.header.match(/[\w$]+/g) ?? [])
      const scope = this.inherited.includes(definition) ? this.inherited : definition.file.definitions
      const modifiers = words.flatMap(
        (word) => scope.find(({ kind, name }) => kind === 'modifier' && name === word) ?? [],
      )
      if (definition !== this.inherited.find(({ kind }) => kind === 'constructor')) return modifiers
      return [...modifiers, ...this.inherited.filter((each) => each !== definition && runsAtCreation(each))]
    })
  }

  /** Everything that a statement may lead to, at any depth. */
  reach(from: Definition, statement: Statement): ReadonlySet<Definition> {
    return remembered(this.reachByStatement, statement, () => {
      const reached = new Set(this.callees(from, statement))
      for (const definition of reached) {
        for (const prelude of this.preludes(definition)) reached.add(prelude)
        for (const each of codeOf(definition)) for (const callee of this.callees(definition, each)) reached.add(callee)
      }
      return reached
    })
  }

  private resolve(from: Definition, name: string, owner: string | undefined): readonly Definition[] {
    const all = this.functionsNamed(name)
    const inherited = all.filter((each) => this.inherited.includes(each))
    const outside = all.filter((each) => !inherited.includes(each))
    if (owner === undefined) {
      const near = outside.filter(({ contract }) => !contract || contract === from.contract)
      return this.inherited.includes(from) ? [...withoutOverridden(inherited), ...near] : near
    }
    if (owner === 'super') {
      const isBase = (each: Definition): boolean =>
        each.contract !== from.contract && this.inherited.indexOf(each) > this.inherited.indexOf(from)
      return withoutOverridden(inherited.filter(isBase))
    }
    const owned = all.filter(({ contract }) => contract === owner)
    return owned.length > 0 ? owned : outside
  }
}

export function runsAtCreation({ kind, header }: Definition): boolean {
  return kind === 'constructor' || (kind === 'variable' && /=(?!>)/.test(header) && !/\bconstant\b/.test(header))
}

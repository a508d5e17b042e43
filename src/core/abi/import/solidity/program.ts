import { ParserError, parse } from '@solidity-parser/parser'
import type { ASTNode, ContractDefinition } from '@solidity-parser/parser/dist/src/ast-types'
import { visibleText } from '../../../lib/visibleText'
import { AbiError } from '../../abiError'
import type { TextFile } from '../../serialization/candidate'
import { FileNames, type Named } from './fileNames'
import { type Outline, outline } from './outline'

/** Holds pasted functions that came with no contract around them. */
export const NAMELESS = '$'

interface Import {
  path: string
  unitAlias?: string
  /** The name in the imported file, by the name that it gets here. */
  symbols: ReadonlyMap<string, string>
}

/** A file or a contract: a place where names are declared. */
export interface Scope {
  /** The file's name, with whatever folders are known. */
  path: string
  imports: readonly Import[]
  outline: Outline
  nodes: readonly ASTNode[]
  names: ReadonlyMap<string, Declaration>
  contract?: ContractDefinition
  file?: Scope
}

export interface Declaration {
  node: ASTNode
  scope: Scope
}

/** Source files read together. Imports are followed among them, and nothing is fetched. */
export class Program {
  readonly files: readonly Scope[]
  readonly contracts = new Map<ASTNode, Scope>()
  private readonly lineages = new Map<Scope, Scope[]>()
  private readonly fileNames: FileNames

  constructor(sources: readonly TextFile[]) {
    this.files = sources.map((source) => parseFile(source, sources.length > 1))
    this.fileNames = new FileNames(this.files)
    for (const file of this.files) {
      for (const node of file.nodes) {
        if (node.type !== 'ContractDefinition') continue
        this.contracts.set(node, declare({ ...file, nodes: node.subNodes as ASTNode[], contract: node, file }))
      }
    }
  }

  /** The contract and those of its bases that are in the text, each before any that it inherits from. */
  lineage(contract: Scope): Scope[] {
    const known = this.lineages.get(contract)
    if (known) return known
    const seen = new Set<Scope>()
    const order: Scope[] = []
    const visit = (scope: Scope | undefined): void => {
      if (!scope || seen.has(scope)) return
      seen.add(scope)
      for (const name of baseNames(scope)) visit(this.contractNamed(name, scope))
      order.unshift(scope)
    }
    visit(contract)
    this.lineages.set(contract, order)
    return order
  }

  contractNamed(path: string, from: Scope): Scope | undefined {
    return this.resolve(path, from).flatMap(({ node }) => this.contracts.get(node) ?? [])[0]
  }

  /** `Order`, `IShop.Order` or `Lib.IShop.Order`, as seen from a scope. */
  find(path: string, from: Scope): Declaration | undefined {
    const member = this.member(path, from)
    if (member) return member
    const found = this.resolve(path, from, true)
    // Every contract type is an address, so only other namesakes matter.
    if (found.length > 1 && found.some(({ node }) => node.type !== 'ContractDefinition')) {
      throw new AbiError(`several files declare ${path}`)
    }
    return found[0]
  }

  /** The name that an imported alias stands for, whether or not its declaration is in the text. */
  originalName(name: string, from: Scope): string {
    return this.fileNames.lookUp(name, [from.file ?? from]).original
  }

  /** Contracts' members are searched only on request: that takes their lineage, whose bases are resolved here too. */
  private resolve(path: string, from: Scope, inContracts = false): Declaration[] {
    const [first = '', ...rest] = path.split('.')
    const inside = (owner: Named, name: string): readonly Named[] => {
      if ('files' in owner) return this.fileNames.lookUp(name, owner.files, owner.importer).found
      const contract = inContracts ? this.contracts.get(owner.node) : undefined
      const member = contract && this.member(name, contract)
      return member ? [member] : []
    }
    let { found } = this.fileNames.lookUp(first, [from.file ?? from])
    for (const name of rest) found = [...new Set(found.flatMap((owner) => inside(owner, name)))]
    return found.filter((named) => 'node' in named)
  }

  private member(name: string, scope: Scope): Declaration | undefined {
    return this.lineage(scope)
      .find((each) => each.names.has(name))
      ?.names.get(name)
  }
}

export function baseNames({ contract }: Scope): string[] {
  return contract?.baseContracts.map((base) => base.baseName.namePath) ?? []
}

const NAMED = ['ContractDefinition', 'StructDefinition', 'EnumDefinition', 'TypeDefinition', 'FileLevelConstant']

function declare(place: Omit<Scope, 'names'>): Scope {
  const names = new Map<string, Declaration>()
  const scope = { ...place, names }
  for (const node of scope.nodes) {
    if (NAMED.includes(node.type) && 'name' in node) names.set(String(node.name), { node, scope })
    if (node.type === 'StateVariableDeclaration') names.set(node.variables[0]?.name ?? '', { node, scope })
  }
  return scope
}

/** The outline blanks strings, so each path is read from the source, at the same offsets. */
function readImports(nodes: readonly ASTNode[], { declarations }: Outline, source: string): Import[] {
  return nodes.flatMap((node) => {
    if (node.type !== 'ImportDirective') return []
    const start = declarations.indexOf('"', node.range?.[0]) + 1
    const path = source.slice(start, declarations.indexOf('"', start))
    const symbols = new Map(node.symbolAliases?.map(([name, alias]) => [alias ?? name, name]))
    return [{ path, unitAlias: node.unitAlias ?? undefined, symbols }]
  })
}

function parseFile({ name, text }: TextFile, isOneOfMany: boolean): Scope {
  let source = outline(text)
  const isFragment = !isOneOfMany && !/\b(contract|interface|library)\s+[\w$]+/.test(source.declarations)
  const opening = isFragment && !/\bpragma\b/.test(source.declarations) ? `contract ${NAMELESS} {` : ''
  if (opening) source = outline(`${opening}${text}\n}`)
  const place = isOneOfMany ? `${name}: ` : ''
  try {
    const nodes = parse(source.declarations, { range: true }).children
    return declare({ path: name, imports: readImports(nodes, source, text), outline: source, nodes })
  } catch (cause) {
    const [first] = cause instanceof ParserError ? cause.errors : []
    // The parser throws other errors when it trips over a tree that it has repaired, or runs out of stack.
    if (!first) throw new AbiError(`${place}This Solidity source could not be parsed.`, { cause })
    const column = first.column + 1 - (first.line === 1 ? opening.length : 0)
    const what = first.message.includes("'<EOF>'")
      ? 'the text ends early'
      : first.message.replace(/ expecting \{.*/, '')
    throw new AbiError(
      `${place}Syntax error at line ${first.line}, column ${column}: ${visibleText(what.slice(0, 120))}.`,
    )
  }
}

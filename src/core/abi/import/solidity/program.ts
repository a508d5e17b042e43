import { ParserError, parse } from '@solidity-parser/parser'
import type { ASTNode, ContractDefinition } from '@solidity-parser/parser/dist/src/ast-types'
import { visibleText } from '../../../lib/visibleText'
import { AbiError } from '../../abiError'
import type { TextFile } from '../../text/candidate'
import { type Outline, outline } from './outline'

/** Holds pasted functions that came with no contract around them. */
export const NAMELESS = '$'

/** A file or a contract: a place where names are declared. */
export interface Scope {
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

/** Source files read together. Imports are not followed: a name is looked for in its own file, then in the others. */
export class Program {
  readonly files: readonly Scope[]
  readonly contracts = new Map<ASTNode, Scope>()
  private readonly lineages = new Map<Scope, Scope[]>()

  constructor(sources: readonly TextFile[]) {
    this.files = sources.map((source) => parseFile(source, sources.length > 1))
    for (const file of this.files) {
      for (const node of file.nodes) {
        if (node.type !== 'ContractDefinition') continue
        this.contracts.set(node, declare(file.outline, node.subNodes as ASTNode[], node, file))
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
    const [found] = this.globals(path.slice(path.lastIndexOf('.') + 1), from.file ?? from)
    return found && this.contracts.get(found.node)
  }

  /** `Order` or `IShop.Order`, as seen from a scope. */
  find(path: string, from: Scope): Declaration | undefined {
    const [name = '', owner] = path.split('.').reverse()
    if (!owner) return this.member(name, from) ?? this.global(name, from.file ?? from)
    const contract = this.contractNamed(owner, from)
    if (contract) return this.member(name, contract)
    const file = from.file ?? from
    const isFileAlias = file.nodes.some((node) => node.type === 'ImportDirective' && node.unitAlias === owner)
    return isFileAlias ? this.global(name, file) : undefined
  }

  private member(name: string, scope: Scope): Declaration | undefined {
    return this.lineage(scope)
      .find((each) => each.names.has(name))
      ?.names.get(name)
  }

  private global(name: string, file: Scope): Declaration | undefined {
    const found = this.globals(name, file)
    // Every contract type is an address, so only other namesakes matter.
    if (found.length > 1 && found.some(({ node }) => node.type !== 'ContractDefinition')) {
      throw new AbiError(`several files declare ${name}`)
    }
    return found[0]
  }

  private globals(name: string, file: Scope): Declaration[] {
    const own = file.names.get(name)
    if (own) return [own]
    const aliases = file.nodes.flatMap((node) => (node.type === 'ImportDirective' && node.symbolAliases) || [])
    const original = aliases.find(([, alias]) => alias === name)?.[0] ?? name
    return this.files.flatMap((other) => other.names.get(original) ?? [])
  }
}

export function baseNames({ contract }: Scope): string[] {
  return contract?.baseContracts.map((base) => base.baseName.namePath) ?? []
}

const NAMED = ['ContractDefinition', 'StructDefinition', 'EnumDefinition', 'TypeDefinition', 'FileLevelConstant']

function declare(source: Outline, nodes: readonly ASTNode[], contract?: ContractDefinition, file?: Scope): Scope {
  const names = new Map<string, Declaration>()
  const scope = { outline: source, nodes, names, contract, file }
  for (const node of nodes) {
    if (NAMED.includes(node.type) && 'name' in node) names.set(String(node.name), { node, scope })
    if (node.type === 'StateVariableDeclaration') names.set(node.variables[0]?.name ?? '', { node, scope })
  }
  return scope
}

function parseFile({ name, text }: TextFile, isOneOfMany: boolean): Scope {
  let source = outline(text)
  const isFragment = !isOneOfMany && !/\b(contract|interface|library)\s+[\w$]+/.test(source.declarations)
  const opening = isFragment && !/\bpragma\b/.test(source.declarations) ? `contract ${NAMELESS} {` : ''
  if (opening) source = outline(`${opening}${text}\n}`)
  const place = isOneOfMany ? `${name}: ` : ''
  try {
    return declare(source, parse(source.declarations, { range: true }).children)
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

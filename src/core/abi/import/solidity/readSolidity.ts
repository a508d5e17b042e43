import type { ASTNode } from '@solidity-parser/parser/dist/src/ast-types'
import { AbiError } from '../../abiError'
import { mergeAbis } from '../../mergeAbis'
import type { ContractAbi, FunctionEntry } from '../../model'
import { type AbiCandidate, hasEntries, type TextFile } from '../../serialization/candidate'
import { withDoc } from '../../serialization/natspec'
import { checkEntryCount, type SkippedEntry } from '../../serialization/parseAbi'
import { baseNames, type Declaration, NAMELESS, Program, type Scope } from './program'
import { readEntry } from './readEntry'
import { TypeResolver } from './typeResolver'

/** The contracts and interfaces that nothing else in the sources inherits from, the likeliest first. */
export function readSolidity(sources: readonly TextFile[]): AbiCandidate[] {
  const program = new Program(sources)
  const contracts = [...program.contracts.values()].filter(({ contract }) => contract?.kind !== 'library')
  const inherited = new Set(contracts.flatMap((scope) => program.lineage(scope).slice(1)))
  const rank = ({ contract }: Scope): number => ['contract', 'abstract', 'interface'].indexOf(contract?.kind ?? '')
  const leaves = contracts.filter((scope) => !inherited.has(scope))
  if (leaves.length === 0) throw new AbiError('This Solidity source declares no contract or interface.')
  // A flattened file ends with its main contract.
  const candidates = leaves
    .reverse()
    .sort((a, b) => rank(a) - rank(b))
    .map((scope) => readContract(program, scope))
  const [first] = candidates
  if (first?.notes[0] && !candidates.some(({ abi }) => hasEntries(abi))) throw new AbiError(first.notes[0])
  return candidates
}

export function readContract(program: Program, contract: Scope): AbiCandidate {
  const lineage = program.lineage(contract)
  const members = lineage.flatMap((scope) =>
    scope.nodes.filter((node) => scope === contract || !isConstructor(node)).map((node) => ({ node, scope })),
  )
  const parts: ContractAbi[] = []
  const skipped: SkippedEntry[] = []
  const assumed = new Set<string>()
  for (const { node, scope } of [...members, ...borrowedDeclarations(program, lineage)]) {
    const types = new TypeResolver(program)
    try {
      const part = readEntry(node, scope, types)
      if (part) parts.push(part)
      for (const name of types.assumed) assumed.add(name)
    } catch (error) {
      if (!(error instanceof AbiError)) throw error
      skipped.push({ name: nameOf(node), reason: error.message })
    }
  }
  checkEntryCount(parts.length)

  const missing = new Set(
    lineage.flatMap((scope) => baseNames(scope).filter((name) => !program.contractNamed(name, scope))),
  )
  const notes = [
    ...[...missing].map(
      (name) => `${name} is not in the text, so the functions inherited from it are missing. Add its source.`,
    ),
    ...[...assumed].map(
      (name) =>
        `${name} is not in the text, and was taken as a contract type (an address). If it is an enum, a struct or a value type, add its source.`,
    ),
  ]
  const name = contract.contract?.name
  return { name: name === NAMELESS ? undefined : name, abi: withInheritedDocs(parts), skipped, notes, offers: [] }
}

const isConstructor = (node: ASTNode): boolean => node.type === 'FunctionDefinition' && node.isConstructor

function nameOf(node: ASTNode): string {
  if (node.type === 'StateVariableDeclaration') return node.variables[0]?.name ?? ''
  return ('name' in node && node.name) || 'constructor'
}

/** Errors and events declared elsewhere that the contract, or a library that it mentions, may raise. */
function borrowedDeclarations(program: Program, lineage: readonly Scope[]): Declaration[] {
  const reached = new Set(lineage)
  const mentioned = new Set<string>()
  const originals = new Set<string>()
  for (const scope of reached) {
    const code = scope.outline.code.slice(...(scope.contract?.range ?? []))
    for (const word of code.match(/[A-Z][\w$]*/g) ?? []) {
      if (mentioned.has(word)) continue
      mentioned.add(word)
      originals.add(program.originalName(word, scope))
      const named = program.contractNamed(word, scope)
      if (named?.contract?.kind === 'library') reached.add(named)
    }
  }
  const others = [...program.contracts.values()].filter(
    (scope) => !lineage.includes(scope) && originals.has(scope.contract?.name ?? ''),
  )
  return [...program.files, ...others].flatMap((scope) =>
    scope.nodes
      .filter(
        (node) =>
          (node.type === 'CustomErrorDefinition' || node.type === 'EventDefinition') && originals.has(node.name),
      )
      .map((node) => ({ node, scope })),
  )
}

/** An override with no NatSpec of its own takes that of the function that it overrides. */
function withInheritedDocs(parts: readonly ContractAbi[]): ContractAbi {
  const documented = mergeAbis(parts.filter((part) => part.functions[0]?.doc)).functions
  const sources = new Map(documented.map((fn) => [fn.signature, fn]))
  const inherit = (fn: FunctionEntry): FunctionEntry => {
    const source = sources.get(fn.signature)
    const inputs = fn.inputs.map((input, index) => withDoc(input, input.doc ?? source?.inputs[index]?.doc))
    return withDoc({ ...fn, inputs }, source?.doc)
  }
  const abi = mergeAbis(parts)
  return { ...abi, functions: abi.functions.map(inherit) }
}

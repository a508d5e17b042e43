import type { ASTNode, TypeName, VariableDeclaration } from '@solidity-parser/parser/dist/src/ast-types'
import type { ContractSource } from '../../../source/build'
import { AbiError } from '../../abiError'
import { type Member, SLOT_SIZE, type StorageType, type StructType } from '../../storage/model'
import { arraySize, elementary, pack } from '../../storage/packing'
import { baseNames, type Declaration, Program, type Scope } from './program'
import { TypeResolver } from './typeResolver'

export interface SourceLayout {
  variables: Member[]
  /** By ERC-7201 id. Slots count from the namespace's root. */
  namespaces: Map<string, Member[]>
}

const NAMESPACE = /@custom:storage-location\s+erc7201:(\S+)/
const INTERNAL_FUNCTION_SIZE = 8n

/** Solidity's C3 order, most derived first. It decides whose variables come first. */
function linearizer(program: Program): (contract: Scope) => Scope[] {
  const known = new Map<Scope, Scope[]>()
  return function linearize(contract): Scope[] {
    const done = known.get(contract)
    if (done) return done
    const bases = baseNames(contract).map((name) => {
      const base = program.contractNamed(name, contract)
      if (!base) throw new AbiError(`the base contract ${name} is not in the source`)
      return base
    })
    bases.reverse()
    let lists = [...bases.map(linearize), bases]
    const order = [contract]
    while (lists.some((list) => list.length > 0)) {
      const head = lists
        .flatMap((list) => list.slice(0, 1))
        .find((each) => lists.every((list) => list.indexOf(each) < 1))
      if (!head) throw new AbiError('its base contracts have no consistent order')
      order.push(head)
      lists = lists.map((list) => list.filter((each) => each !== head))
    }
    known.set(contract, order)
    return order
  }
}

class StorageTypes {
  private readonly structs = new Map<ASTNode, StructType>()

  constructor(private readonly program: Program) {}

  variable({ name, typeName }: VariableDeclaration, scope: Scope): Pick<Member, 'name' | 'type'> {
    return { name: name ?? '', type: this.type(typeName as TypeName, scope) }
  }

  struct({ node, scope }: Declaration): StructType | undefined {
    if (node.type !== 'StructDefinition') return undefined
    const known = this.structs.get(node)
    if (known) return known
    // Known before its members are read, since they may lead back to it.
    const struct: StructType = { kind: 'struct', label: `struct ${node.name}`, size: SLOT_SIZE, members: [] }
    this.structs.set(node, struct)
    return Object.assign(struct, pack(node.members.map((member) => this.variable(member, scope))))
  }

  private type(node: TypeName, scope: Scope): StorageType {
    if (node.type === 'Mapping') {
      const [key, value] = [this.type(node.keyType, scope), this.type(node.valueType, scope)]
      if (key.kind !== 'value' && key.kind !== 'bytes') throw new AbiError(`${key.label} cannot be a mapping’s key`)
      return { kind: 'mapping', label: `mapping(${key.label} => ${value.label})`, size: SLOT_SIZE, key, value }
    }
    const resolver = new TypeResolver(this.program)
    if (node.type === 'ArrayTypeName') {
      const item = this.type(node.baseTypeName, scope)
      const length = node.length ? BigInt(resolver.constant(node.length, scope, 0)) : undefined
      return { kind: 'array', label: `${item.label}[${length ?? ''}]`, size: arraySize(item, length), item, length }
    }
    if (node.type === 'FunctionTypeName' && node.visibility !== 'external')
      return { kind: 'value', label: 'function', size: INTERNAL_FUNCTION_SIZE }
    const declared = node.type === 'UserDefinedTypeName' ? this.program.find(node.namePath, scope) : undefined
    const struct = declared && this.struct(declared)
    if (struct) return struct
    const { type, internalType, enumNames } = resolver.param({ typeName: node } as VariableDeclaration, scope)
    const plain = elementary(type)
    return { ...plain, label: internalType ?? plain.label, ...(enumNames && { enumNames }) }
  }
}

function stateVariables({ nodes }: Scope): VariableDeclaration[] {
  return nodes
    .flatMap((node) => (node.type === 'StateVariableDeclaration' ? node.variables : []))
    .filter(({ isDeclaredConst, isImmutable, isTransient }) => !isDeclaredConst && !isImmutable && !isTransient)
}

/**
 * Lays out a contract's storage from its source, as solc would. solc's own layout is seldom published, and leaves out
 * namespaces and the members of enums. Throws `AbiError` where the source does not tell.
 */
export function sourceLayout({ name, path, files }: Pick<ContractSource, 'name' | 'path' | 'files'>): SourceLayout {
  if (/\.vy$/.test(path)) throw new AbiError('only Solidity’s layout is known')
  const program = new Program(files.map((file) => ({ name: file.path, text: file.content })))
  const namesakes = [...program.contracts.values()].filter(({ contract }) => contract?.name === name)
  const own = namesakes.length === 1 ? namesakes[0] : namesakes.find((scope) => scope.path === path)
  if (!own) throw new AbiError(`the contract ${name} is not in the source`)
  if (own.contract?.storageLayout) throw new AbiError(`${name} sets where its storage begins`)
  const lineage = linearizer(program)(own).toReversed()
  const types = new StorageTypes(program)
  const variables = lineage.flatMap((scope) => stateVariables(scope).map((each) => types.variable(each, scope)))

  // A library can hold a namespace too. Files that the contract never imports are not in its source.
  const libraries = [...program.contracts.values()].filter(({ contract }) => contract?.kind === 'library')
  const namespaces = new Map<string, Member[]>()
  for (const scope of [...program.files, ...libraries, ...lineage]) {
    for (const node of scope.nodes) {
      const id = NAMESPACE.exec(scope.outline.docs.get(node.range?.[0] ?? -1) ?? '')?.[1]
      const struct = id && types.struct({ node, scope })
      if (struct) namespaces.set(id, struct.members)
    }
  }
  return { variables: pack(variables).members, namespaces }
}

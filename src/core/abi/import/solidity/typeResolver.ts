import type { ASTNode, TypeName, VariableDeclaration } from '@solidity-parser/parser/dist/src/ast-types'
import { AbiError } from '../../abiError'
import { MAX_DEPTH } from '../../limits'
import type { Param } from '../../model'
import { arrayOf, elementaryType, tooDeep, tupleOf, unknownType } from '../../types'
import { baseNames, type Declaration, NAMELESS, type Program, type Scope } from './program'

type Resolved = Omit<Param, 'name'>

/** Structs that each hold two of the next grow exponentially when written out. */
const MAX_STEPS = 20_000

/** `IERC20`, `IPool`, `ERC721`, `AggregatorV3Interface`; not `ID` or `IOU`. */
const CONTRACT_NAME = /^(I[A-Z]\w{2,}|ERC\d+|\w+Interface)$/

const OPERATORS: Readonly<Record<string, (left: number, right: number) => number>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  // A remainder is kept between literals and dropped between typed constants.
  '/': (left, right) => (left % right === 0 ? left / right : Number.NaN),
  '**': (left, right) => left ** right,
  '<<': (left, right) => left * 2 ** right,
}

/** Turns the Solidity types of one entry into ABI types. Throws `AbiError` where the text does not tell. */
export class TypeResolver {
  /** Names that are not declared in the text, and were taken as contracts. */
  readonly assumed = new Set<string>()
  private readonly program: Program
  private steps = 0

  constructor(program: Program) {
    this.program = program
  }

  param(variable: VariableDeclaration, scope: Scope, depth = 0): Param {
    if (variable.storageLocation === 'storage') throw unknownType('a storage pointer')
    const resolved = this.type(variable.typeName as TypeName, scope, depth, Boolean(variable.storageLocation))
    // The parser takes the second word of an unnamed `address payable` for its name.
    const name = variable.name === 'payable' ? '' : (variable.name ?? '')
    return { name, ...resolved, ...(variable.isIndexed && { indexed: true }) }
  }

  /** A public variable's getter takes each key and index, and gives a struct without its arrays and mappings. */
  getter(node: TypeName, scope: Scope, name = ''): { inputs: Param[]; outputs: Param[] } {
    if (node.type === 'Mapping' || node.type === 'ArrayTypeName') {
      const isMapping = node.type === 'Mapping'
      const key = isMapping ? this.type(node.keyType, scope, 0, false) : this.elementary('uint256')
      const rest = isMapping
        ? this.getter(node.valueType, scope, node.valueName?.name)
        : this.getter(node.baseTypeName, scope, name)
      return { ...rest, inputs: [{ name: (isMapping && node.keyName?.name) || '', ...key }, ...rest.inputs] }
    }
    const found = node.type === 'UserDefinedTypeName' ? this.program.find(node.namePath, scope) : undefined
    if (found?.node.type !== 'StructDefinition')
      return { inputs: [], outputs: [{ name, ...this.type(node, scope, 0, false) }] }
    const members = found.node.members.filter(
      ({ typeName }) => typeName?.type !== 'Mapping' && typeName?.type !== 'ArrayTypeName',
    )
    return { inputs: [], outputs: members.map((member) => this.param(member, found.scope)) }
  }

  private type(node: TypeName, scope: Scope, depth: number, hasLocation: boolean): Resolved {
    if (depth > MAX_DEPTH) throw tooDeep()
    if (++this.steps > MAX_STEPS) throw new AbiError('its types are too large')
    switch (node.type) {
      case 'ElementaryTypeName':
        return this.elementary(node.name)
      case 'FunctionTypeName':
        return this.elementary('function')
      case 'Mapping':
        throw new AbiError('a mapping cannot be passed from outside')
      case 'ArrayTypeName': {
        // `Thing[] memory` does not tell a struct from a contract, so its location says nothing of the item.
        const item = this.type(node.baseTypeName, scope, depth + 1, false)
        const length = node.length ? String(this.constant(node.length, scope, 0)) : ''
        const internalType = item.internalType && { internalType: `${item.internalType}[${length}]` }
        return { ...item, type: arrayOf(item.type, length), ...internalType }
      }
      case 'UserDefinedTypeName': {
        const found = this.program.find(node.namePath, scope)
        if (found) return this.declared(found, depth)
        if (hasLocation || !this.seemsContract(node.namePath, scope))
          throw new AbiError(`the type ${node.namePath} is not in the text`)
        this.assumed.add(node.namePath)
        return { ...this.elementary('address'), internalType: `contract ${node.namePath}` }
      }
    }
  }

  /** Any other name that is not declared may as well be an enum or a value type, which gives another selector. */
  private seemsContract(path: string, scope: Scope): boolean {
    if (path.includes('.')) return false
    const isBase = this.program.lineage(scope).some((each) => baseNames(each).includes(path))
    return isBase || CONTRACT_NAME.test(this.program.originalName(path, scope))
  }

  private declared({ node, scope }: Declaration, depth: number): Resolved {
    const owner = scope.contract && scope.contract.name !== NAMELESS ? `${scope.contract.name}.` : ''
    switch (node.type) {
      case 'ContractDefinition':
        return { ...this.elementary('address'), internalType: `contract ${node.name}` }
      case 'TypeDefinition':
        return { ...this.elementary(node.definition.name), internalType: owner + node.name }
      case 'EnumDefinition': {
        const enumNames = node.members.map((member) => member.name)
        const size = this.elementary(enumNames.length > 256 ? 'uint16' : 'uint8')
        return { ...size, internalType: `enum ${owner}${node.name}`, enumNames }
      }
      case 'StructDefinition': {
        const fields = node.members.map((member) => this.param(member, scope, depth + 1))
        return { type: tupleOf(fields), internalType: `struct ${owner}${node.name}` }
      }
      default:
        throw new AbiError('a variable is used as a type')
    }
  }

  private elementary(word: string): Resolved {
    const type = elementaryType(word)
    if (!type) throw unknownType(word)
    return { type }
  }

  /** An array's length: a number, a constant, or simple arithmetic on them. */
  constant(node: ASTNode | null | undefined, scope: Scope, depth: number): number {
    const unknown = new AbiError('the length of an array is not in the text')
    if (!node || depth > MAX_DEPTH || ++this.steps > MAX_STEPS) throw unknown
    const inner = (child: unknown, at = scope): number => this.constant(child as ASTNode, at, depth + 1)
    if (node.type === 'NumberLiteral' && !node.subdenomination) return Number(node.number.replaceAll('_', ''))
    if (node.type === 'TupleExpression') return inner(node.components[0])
    const operate = node.type === 'BinaryOperation' && OPERATORS[node.operator]
    if (operate) {
      const result = operate(inner(node.left), inner(node.right))
      if (Number.isNaN(result)) throw new AbiError('the length of an array depends on how a division rounds')
      return result
    }
    const found = node.type === 'Identifier' ? this.program.find(node.name, scope) : undefined
    if (found && 'initialValue' in found.node) return inner(found.node.initialValue, found.scope)
    throw unknown
  }
}

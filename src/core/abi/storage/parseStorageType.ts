import { quoted } from '../../lib/words'
import { AbiError } from '../abiError'
import { MAX_DEPTH } from '../limits'
import { Tokens } from '../serialization/signature'
import { elementaryType, tooDeep } from '../types'
import { type Member, SLOT_SIZE, type StorageType, type StructType } from './model'
import { arraySize, elementary, pack } from './packing'

type Variable = Pick<Member, 'name' | 'type'>

const COMMENTS = /("(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g
const VISIBILITIES = ['public', 'private', 'internal', 'override']
const NOT_IN_STORAGE = ['constant', 'immutable', 'transient']

/**
 * What lies at a slot, in Solidity's words: one type, several declarations, or struct and enum definitions. With
 * definitions alone, the last struct is meant. Throws `AbiError`.
 */
export function parseStorageType(text: string): StorageType {
  // A string can only be an initial value, and may hold what looks like a comment or a semicolon.
  return new TypeReader(text.replace(COMMENTS, (_, literal) => (literal ? '0' : ' '))).read()
}

class TypeReader {
  private readonly tokens: Tokens
  private readonly defined = new Map<string, StorageType>()

  constructor(text: string) {
    this.tokens = new Tokens(text)
  }

  read(): StorageType {
    const { tokens } = this
    const variables: Variable[] = []
    let lastStruct: StructType | undefined
    while (tokens.peek()) {
      if (tokens.take('struct')) lastStruct = this.struct()
      else if (tokens.take('enum')) this.enum()
      else variables.push(...this.declaration())
    }
    const [first, second] = variables
    if (first && !second && !first.name) return first.type
    if (first) return { kind: 'struct', label: 'variables', ...pack(variables) }
    if (lastStruct) return lastStruct
    throw new AbiError('nothing here takes up storage')
  }

  private name(): string {
    const name = this.tokens.takeName()
    if (!name) throw this.tokens.unexpected('a name')
    return name
  }

  private struct(): StructType {
    const name = this.name()
    // Known before its members are read, since they may lead back to it. Size 0 marks it as unfinished.
    const struct: StructType = { kind: 'struct', label: `struct ${name}`, size: 0n, members: [] }
    this.defined.set(name, struct)
    const variables: Variable[] = []
    this.tokens.expect('{')
    do variables.push(...this.declaration())
    while (!this.tokens.take('}'))
    if (variables.some(({ type }) => type.size === 0n)) throw new AbiError(`${quoted(name)} cannot contain itself`)
    return Object.assign(struct, pack(variables))
  }

  private enum(): void {
    const name = this.name()
    this.tokens.expect('{')
    do this.name()
    while (this.tokens.take(','))
    this.tokens.expect('}')
    this.defined.set(name, { ...elementary({ kind: 'integer', signed: false, bits: 8 }), label: `enum ${name}` })
  }

  /** Empty for a variable that is not kept in storage. */
  private declaration(): Variable[] {
    const { tokens } = this
    const type = this.type(0)
    const words: string[] = []
    while ([...VISIBILITIES, ...NOT_IN_STORAGE].includes(tokens.peek())) words.push(tokens.next())
    const name = tokens.takeName() ?? ''
    if (tokens.take('=')) while (tokens.peek() && tokens.peek() !== ';') tokens.next()
    if (!tokens.takeAny([';', ',']) && tokens.peek() && tokens.peek() !== '}') throw tokens.unexpected('“;”')
    return words.some((word) => NOT_IN_STORAGE.includes(word)) ? [] : [{ name, type }]
  }

  private type(depth: number): StorageType {
    const { tokens } = this
    let type = tokens.take('mapping') ? this.mapping(depth + 1) : this.namedType()
    for (let level = depth + 1; tokens.take('['); level++) {
      if (level > MAX_DEPTH) throw tooDeep()
      const digits = tokens.peek() === ']' ? '' : tokens.next()
      if (!/^([1-9]\d{0,76})?$/.test(digits)) throw new AbiError(`${quoted(digits)} is not an array length`)
      tokens.expect(']')
      const length = digits ? BigInt(digits) : undefined
      const size = type.size === 0n && length ? 0n : arraySize(type, length)
      type = { kind: 'array', label: `${type.label}[${digits}]`, size, item: type, length }
    }
    return type
  }

  private mapping(depth: number): StorageType {
    const { tokens } = this
    if (depth > MAX_DEPTH) throw tooDeep()
    tokens.expect('(')
    const key = this.namedType()
    if (key.kind !== 'value' && key.kind !== 'bytes') throw new AbiError(`${key.label} cannot be a mapping’s key`)
    tokens.takeName()
    if (!tokens.take('=') || !tokens.take('>')) throw tokens.unexpected('“=>”')
    const value = this.type(depth)
    tokens.takeName()
    tokens.expect(')')
    return { kind: 'mapping', label: `mapping(${key.label} => ${value.label})`, size: SLOT_SIZE, key, value }
  }

  private namedType(): StorageType {
    const word = this.tokens.takeName()
    if (!word) throw this.tokens.unexpected('a type')
    if (word === 'address') this.tokens.take('payable')
    const abi = elementaryType(word)
    const type = abi ? elementary(abi) : this.defined.get(word)
    if (type) return type
    throw new AbiError(`${quoted(word)} is not known. Define a struct or enum first, and write a contract as address`)
  }
}

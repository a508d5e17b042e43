import { quoted } from '../../lib/words'
import { AbiError } from '../abiError'
import { errorEntry, eventEntry, functionEntry } from '../entries'
import { MAX_DEPTH } from '../limits'
import { emptyAbi, mergeAbis } from '../mergeAbis'
import type { AbiType, ContractAbi, FunctionEntry, Mutability, Param } from '../model'
import { arrayOf, elementaryType, tooDeep, tupleOf, unknownType } from '../types'

/** `function balanceOf(address) view returns (uint256)`, or just `balanceOf(address)`, whose mutability is unknown. */
export function parseFunction(text: string): FunctionEntry {
  const [fn] = parseSignature(text).functions
  if (!fn) throw new AbiError(`${quoted(text)} is not a function`)
  return fn
}

export function parseSignatures(lines: readonly string[]): ContractAbi {
  return mergeAbis(lines.map(parseSignature))
}

/** `address to, uint256 amount` */
export function parseParams(text: string): Param[] {
  const tokens = new Tokens(`(${text})`)
  const params = readParams(tokens, 0)
  tokens.expectEnd()
  return params
}

export function parseTypeText(text: string): AbiType {
  const tokens = new Tokens(text)
  const type = readType(tokens, 0)
  tokens.expectEnd()
  return type
}

/** One function, event, error, constructor, fallback or receive, as an ABI of its own. */
export function parseSignature(text: string): ContractAbi {
  const tokens = new Tokens(text)
  const keyword = tokens.peek(1) === '(' ? undefined : tokens.takeAny(['function', 'event', 'error'])
  const name = tokens.takeName()
  if (!name) throw tokens.unexpected('a name')
  const inputs = readParams(tokens, 0)
  const { words, outputs } = readTail(tokens)

  if (keyword === 'event') return { ...emptyAbi, events: [eventEntry(name, inputs, words.has('anonymous'))] }
  if (inputs.some((input) => input.indexed)) throw new AbiError('only an event has indexed parameters')
  if (keyword === 'error') return { ...emptyAbi, errors: [errorEntry(name, inputs)] }
  const payable = words.has('payable')
  if (!keyword && name === 'constructor') return { ...emptyAbi, creation: { inputs, payable } }
  if (!keyword && name === 'fallback') return { ...emptyAbi, fallback: { payable } }
  if (!keyword && name === 'receive' && inputs.length === 0) return { ...emptyAbi, receive: true }
  const stated = words.has('constant') ? 'view' : MUTABILITIES.find((word) => words.has(word))
  return {
    ...emptyAbi,
    functions: [functionEntry(name, inputs, outputs, stated ?? (keyword ? 'nonpayable' : 'unknown'))],
  }
}

const MUTABILITIES: readonly Mutability[] = ['pure', 'view', 'payable', 'nonpayable']
const MODIFIERS = [...MUTABILITIES, 'constant', 'external', 'public', 'virtual', 'override', 'anonymous']

/** What follows the inputs. `cast` writes the outputs with no `returns`: `balanceOf(address)(uint256)`. */
function readTail(tokens: Tokens): { words: Set<string>; outputs: Param[] } {
  const words = new Set<string>()
  for (let word = tokens.takeAny(MODIFIERS); word; word = tokens.takeAny(MODIFIERS)) words.add(word)
  const outputs = tokens.take('returns') || tokens.peek() === '(' ? readParams(tokens, 0) : []
  tokens.takeAny([';', ','])
  tokens.expectEnd()
  return { words, outputs }
}

function readParams(tokens: Tokens, depth: number): Param[] {
  if (depth > MAX_DEPTH) throw tooDeep()
  tokens.expect('(')
  const params: Param[] = []
  if (tokens.take(')')) return params
  do params.push(readParam(tokens, depth))
  while (tokens.take(','))
  tokens.expect(')')
  return params
}

function readParam(tokens: Tokens, depth: number): Param {
  const type = readType(tokens, depth)
  if (tokens.take('storage')) throw unknownType('a storage pointer')
  tokens.takeAny(['memory', 'calldata'])
  const indexed = tokens.take('indexed')
  return { name: tokens.takeName() ?? '', type, ...(indexed && { indexed }) }
}

function readType(tokens: Tokens, depth: number): AbiType {
  let type = tokens.take('tuple') || tokens.peek() === '(' ? tupleOf(readParams(tokens, depth + 1)) : readWord(tokens)
  while (tokens.take('[')) {
    type = arrayOf(type, tokens.peek() === ']' ? '' : tokens.next())
    tokens.expect(']')
  }
  return type
}

function readWord(tokens: Tokens): AbiType {
  const word = tokens.takeName()
  if (!word) throw tokens.unexpected('a type')
  const type = elementaryType(word)
  if (!type) throw unknownType(word)
  if (word === 'address') tokens.take('payable')
  return type
}

export class Tokens {
  private readonly tokens: readonly string[]
  private position = 0

  constructor(text: string) {
    this.tokens = text.match(/[\w$]+|\S/gu) ?? []
  }

  peek(ahead = 0): string {
    return this.tokens[this.position + ahead] ?? ''
  }

  next(): string {
    return this.tokens[this.position++] ?? ''
  }

  take(token: string): boolean {
    return this.takeAny([token]) !== undefined
  }

  takeAny(choices: readonly string[]): string | undefined {
    return choices.includes(this.peek()) ? this.next() : undefined
  }

  takeName(): string | undefined {
    return /^[A-Za-z_$]/.test(this.peek()) ? this.next() : undefined
  }

  expect(token: string): void {
    if (!this.take(token)) throw this.unexpected(quoted(token))
  }

  expectEnd(): void {
    if (this.peek()) throw this.unexpected('nothing more')
  }

  unexpected(wanted: string): AbiError {
    return new AbiError(`expected ${wanted} but ${this.peek() ? `found ${quoted(this.peek())}` : 'the text ends'}`)
  }
}

import { isObject, type JsonObject, textAt, valueAt } from '../../lib/json'
import { quoted } from '../../lib/words'
import { AbiError } from '../abiError'
import type { AbiCandidate } from '../serialization/candidate'
import { enumsIn } from '../serialization/natspec'
import { compilationTarget, embedded, readArtifact, type Surroundings } from './artifact'
import { chainIdOf } from './offers'

const MAX_SEARCH_DEPTH = 7
const ABI_KEYS = ['abi', 'ABI', '_abi', 'interface', 'entrys']
/** Large, and never the place of an ABI. */
const IGNORED_KEYS = new Set(['sources', 'input', 'ast', 'legacyAST'])
/** Keys that wrap a contract without naming it. */
const WRAPPER_KEYS = new Set(['output', 'result', 'data', 'contracts', 'default', 'exports', 'compilerOutput'])

/** Every ABI in a JSON document, wherever a tool has put it. */
export function findContracts(document: unknown): AbiCandidate[] {
  const value = embedded(document)
  refuseFailedReply(value)
  if (Array.isArray(value) && value.length === 0) return [readArtifact({}, [], {})]
  return search(isEntry(value) ? [value] : value, {}, 0, new Set())
}

function search(found: unknown, around: Surroundings, depth: number, seen: Set<unknown>): AbiCandidate[] {
  const value = embedded(found)
  // A module can mention one literal many times.
  if (depth > MAX_SEARCH_DEPTH || typeof value !== 'object' || seen.has(value)) return []
  seen.add(value)
  if (Array.isArray(value)) {
    if (value.some(isEntry)) return [readArtifact({}, value, around)]
    return value.flatMap((item) => search(item, around, depth + 1, seen))
  }
  if (!isObject(value)) return []

  const here = { ...around, ...surroundingsIn(value) }
  const entries = entriesOf(value)
  if (entries) return [readArtifact(value, entries, here)]
  return Object.entries(value).flatMap(([key, child]) => {
    if (IGNORED_KEYS.has(key)) return []
    const chainId = chainIdOf(key)
    const named = chainId ? { chainId } : WRAPPER_KEYS.has(key) ? {} : { name: contractName(key) }
    return search(child, { ...here, ...named }, depth + 1, seen)
  })
}

function isEntry(value: unknown): boolean {
  if (typeof value === 'string') return /^\s*(?:(?:function|event|error)\s+)?[\w$]+\s*\(/.test(value)
  if (!isObject(value) || ABI_KEYS.some((key) => key in value)) return false
  const hasKind = /^(function|event|error|constructor|fallback|receive)$/i.test(textAt(value, 'type') ?? '')
  return hasKind || (typeof value.name === 'string' && Array.isArray(value.inputs ?? value.outputs))
}

function entriesOf(artifact: JsonObject): unknown[] | undefined {
  const abi = embedded(ABI_KEYS.map((key) => artifact[key]).find((value) => value !== undefined))
  if (typeof abi === 'string' && /not verified/i.test(abi)) throw unverified()
  const entries = valueAt(abi, 'entrys') ?? abi
  return Array.isArray(entries) ? entries : undefined
}

function surroundingsIn(value: JsonObject): Surroundings {
  const name = compilationTarget(value) ?? textAt(value, 'compilation', 'name')
  const chainId = chainIdOf(value.chainId)
  const trees = isObject(value.sources) ? Object.values(value.sources) : []
  const enums = enumsIn(trees.map((source) => valueAt(source, 'ast') ?? valueAt(source, 'AST')))
  return { ...(name && { name }), ...(chainId && { chainId }), ...(enums.size > 0 && { enums }) }
}

/** `src/T.sol:Tally`, `contracts/Tally.vy`, `Tally.abi.json` and `tallyAbi` all name their contract. */
export function contractName(key: string): string | undefined {
  const [last = ''] = key.split(/[/\\:#]/).slice(-1)
  return last.replace(/\..*/, '').replace(/[_-]?(abi|config)$/i, '') || undefined
}

function refuseFailedReply(reply: unknown): void {
  const said = textAt(reply, 'result') ?? textAt(reply, 'message')
  if (String(valueAt(reply, 'status')) !== '0' || !said) return
  throw /not verified/i.test(said)
    ? unverified()
    : new AbiError(`The explorer sent an error, not an ABI: ${quoted(said)}.`)
}

function unverified(): AbiError {
  return new AbiError('The explorer has no verified source for this contract, so its reply holds no ABI.')
}

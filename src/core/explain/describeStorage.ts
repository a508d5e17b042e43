import { type Address, type Hex, pad, size } from 'viem'
import { tryReading } from '../abi/abiError'
import { decodeUtf8 } from '../abi/codec/decode'
import { formatValue, quoteString } from '../abi/codec/formatValue'
import { roleName } from '../abi/known/roleName'
import type { AbiType, AbiValue } from '../abi/model'
import { type Accessor, type Field, fieldsInSlot } from '../abi/storage/fieldsInSlot'
import { likelyHashes } from '../abi/storage/likelyHashes'
import type { Member } from '../abi/storage/model'
import { readLayout } from '../abi/storage/readLayout'
import { valueIn } from '../abi/storage/readValue'
import { isTokenAmount } from '../abi/units'
import { PROXY_SLOTS } from '../chain/inspect/proxySlots'
import { implementationsOf } from '../contract/names/names'
import type { NameTargets } from '../contract/names/nameTargets'
import { slotPath } from '../evm/engine/slotPath'
import { allFrames } from '../evm/frames'
import type { Frame, SlotPath, StorageChange } from '../evm/trace'
import { visibleText } from '../lib/visibleText'
import { counted } from '../lib/words'
import { describeValues } from './describeValues'
import type { DecodeContext } from './displayNames'
import { addressSpan, type Phrase, styled } from './phrase'
import { readKey, readWord, slotText } from './storageText'
import { writeItem } from './traceItem'

/** A changed variable, as data. */
export interface VariableChange {
  /** The name is as Solidity would write it: `balances[0x…]`, `positions[3].owner`. */
  name: string
  /** The type is as the layout labels it: `uint256`, `contract IERC20`. */
  type: string
  /** Each value is absent where the slot does not hold it whole, as for a string of 32 bytes or more. */
  before?: AbiValue
  after?: AbiValue
}

/** One variable's change, or a whole slot's where no layout describes it. */
export interface FieldChange {
  place: Phrase
  before: Phrase
  after: Phrase
  variable?: VariableChange
}

export interface StorageContext extends DecodeContext {
  targets: NameTargets
  /** The storage layout of the code at this address, as solc writes it. */
  layoutOf(address: Address): unknown
}

const MAX_KEYS = 40
const PROXY_SLOT_NAMES = new Map<string, string>([
  [PROXY_SLOTS.eip1967, 'EIP-1967 implementation'],
  [PROXY_SLOTS.beacon, 'EIP-1967 beacon'],
  [PROXY_SLOTS.admin, 'EIP-1967 admin'],
])

/** The ERC-7201 slot of the roles in OpenZeppelin's upgradeable AccessControl. */
const ROLES_NAMESPACE = 0x02dd7bc7dec4dceedda775e58dd541e08a116c6c53815c0bd028192f7b626800n

const wordPhrase = (word: ReturnType<typeof readWord>): Phrase => [
  'address' in word ? addressSpan(word.address) : word.text,
]

function rawChange({ address, slot, path, before, after }: StorageChange, { known }: DecodeContext): FieldChange {
  const label = path && BigInt(path.base) === ROLES_NAMESPACE ? 'roles' : ''
  const steps = (path?.steps ?? []).flatMap((step): Phrase => {
    if (step === 'data') return [' items']
    if ('offset' in step) return [` + ${step.offset}`]
    const role = roleName(step.key, known.forAddress(address), label)
    return ['[', ...(role ? [role] : wordPhrase(readKey(step.key))), ']']
  })
  return {
    place: [PROXY_SLOT_NAMES.get(slot) ?? styled('muted', `slot ${slotText(path?.base ?? slot)}`, ...steps)],
    before: wordPhrase(readWord(before)),
    after: wordPhrase(readWord(after)),
  }
}

const valuePhrase = (type: AbiType, value: AbiValue, { known }: DecodeContext): Phrase =>
  describeValues([{ name: '', type }], [value], { known })

function placePhrase(path: readonly Accessor[], context: DecodeContext): Phrase {
  return path.flatMap((part, index): Phrase => {
    if ('member' in part) return [index === 0 ? '' : '.', visibleText(part.member)]
    if ('index' in part) return [`[${part.index}]`]
    const mapping = path[index - 1]
    const label = mapping && 'member' in mapping ? mapping.member : ''
    const role = part.type.kind === 'bytes' && roleName(part.key as Hex, context.known.forAddress(undefined), label)
    return ['[', ...(role ? [role] : valuePhrase(part.type, part.key, context)), ']']
  })
}

const variableName = (path: readonly Accessor[]): string =>
  path
    .map((part, index) => {
      if ('member' in part) return index === 0 ? part.member : `.${part.member}`
      if ('index' in part) return `[${part.index}]`
      return `[${part.type.kind === 'string' ? quoteString(formatValue(part.type, part.key)) : formatValue(part.type, part.key)}]`
    })
    .join('')

/** What a word holds for a field, in words and, if the word has all of it, as a value. */
function readField(
  { path, offset, type }: Field,
  word: Hex,
  token: Address,
  context: DecodeContext,
): { phrase: Phrase; value?: AbiValue } {
  const number = BigInt(word)
  if (type === 'length') return { phrase: [String(number)], value: number }
  if (type === 'data') return { phrase: [word] }
  if (type.kind === 'bytes') {
    // Up to 31 bytes share the slot with twice their length; a longer one leaves twice its length, plus one.
    if (number % 2n === 1n) return { phrase: [counted(number / 2n, 'byte')] }
    const data = word.slice(0, 2 + Number(number & 0xffn)) as Hex
    if (size(data) > 31) return { phrase: [word] }
    if (!type.isText) return { phrase: [data], value: data }
    const value = decodeUtf8(data)
    return { phrase: valuePhrase({ kind: 'string' }, value, context), value }
  }
  const { type: abiType, value } = valueIn(number, offset, type)
  const name = path.findLast((part) => 'member' in part)?.member ?? ''
  const isAmount = ['', name].some((each) => isTokenAmount(name, { name: each, type: abiType }))
  const phrase: Phrase =
    typeof value === 'bigint' && isAmount
      ? [{ kind: 'amount', token, amount: value }]
      : valuePhrase(abiType, value, context)
  return { phrase, value }
}

function describeField(field: Field, change: StorageChange, context: DecodeContext): FieldChange {
  const before = readField(field, change.before, change.address, context)
  const after = readField(field, change.after, change.address, context)
  const type = field.type === 'length' ? 'uint256' : field.type === 'data' ? 'bytes' : field.type.label
  return {
    place: placePhrase(field.path, context),
    before: before.phrase,
    after: after.phrase,
    variable: { name: variableName(field.path), type, before: before.value, after: after.value },
  }
}

function bitsOf({ offset, type }: Field): bigint {
  const bytes = typeof type === 'string' ? 32n : type.size
  return ((1n << (bytes * 8n)) - 1n) << BigInt(offset * 8)
}

/** The words that a contract was sent or has logged: its mappings' likely keys. */
function likelyKeys(root: Frame, address: Address): Hex[] {
  const wordsIn = (digits: string): Hex[] =>
    digits
      .slice(0, 64 * 8)
      .match(/.{64}/g)
      ?.map((word): Hex => `0x${word}`) ?? []
  const words = allFrames(root)
    .filter(({ storageAddress, kind }) => storageAddress === address && kind !== 'staticcall')
    .flatMap(({ sender, input, logs }) => [
      pad(sender.toLowerCase() as Hex),
      ...wordsIn(input.slice(10)),
      ...logs.flatMap(({ topics, data }) => [...topics.slice(1), ...wordsIn(data.slice(2))]),
    ])
  return [...new Set(words)].slice(0, MAX_KEYS)
}

/** Gives a function that describes one contract's changes, each by the layout of the code that owns the slot. */
export function storageDescriber(
  root: Frame,
  address: Address,
  changes: readonly StorageChange[],
  context: StorageContext,
): (change: StorageChange) => FieldChange[] {
  const implementations = implementationsOf(address, context.targets)
  const layouts = new Map<Address, Member[]>()
  for (const code of [...implementations, address]) {
    const layout = context.layoutOf(code)
    const members = layout ? tryReading(() => readLayout(layout)).value : undefined
    if (members) layouts.set(code, members)
  }

  let hashes: Map<bigint, Uint8Array> | undefined
  function pathOf({ slot, path }: StorageChange): SlotPath {
    if (path || BigInt(slot) < 2n ** 64n) return path ?? { base: slot, steps: [] }
    hashes ??= likelyHashes([...layouts.values()].flat(), likelyKeys(root, address), (found) =>
      changes.every((each) => BigInt(each.slot) < 2n ** 64n || each.path || found.has(BigInt(each.slot))),
    )
    return slotPath(slot, hashes) ?? { base: slot, steps: [] }
  }

  /** A library that writes here does so into this contract's variables, whatever it calls them. */
  function owners(change: StorageChange): Address[] {
    const writer = writeItem(root, change).frame?.codeAddress
    if (writer && implementations.includes(writer)) return [writer, address]
    if (writer === address) return [address]
    // Each of a diamond's facets has a layout of its own.
    return implementations.length === 1 ? [...implementations, address] : [address]
  }

  return (change) => {
    if (layouts.size === 0) return [rawChange(change, context)]
    const { base, steps } = pathOf(change)
    const flipped = BigInt(change.before) ^ BigInt(change.after)
    for (const owner of owners(change)) {
      const fields = fieldsInSlot(layouts.get(owner) ?? [], BigInt(base), steps).filter(
        (field) => bitsOf(field) & flipped,
      )
      // A layout that leaves some changed bits unexplained is not this slot's.
      if (fields.length === 0 || fields.reduce((rest, field) => rest & ~bitsOf(field), flipped) !== 0n) continue
      return fields.map((field) => describeField(field, change, context))
    }
    return [rawChange(change, context)]
  }
}

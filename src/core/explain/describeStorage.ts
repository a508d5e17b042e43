import { type Address, type Hex, pad, size } from 'viem'
import { tryReading } from '../abi/abiError'
import { decodeUtf8 } from '../abi/codec/decode'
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

/** One variable's change, or a whole slot's where no layout describes it. */
export interface FieldChange {
  place: Phrase
  before: Phrase
  after: Phrase
}

export interface StorageContext extends DecodeContext {
  targets: NameTargets
  /** As solc writes it, for the code at this address. */
  layoutOf(address: Address): unknown
}

const MAX_KEYS = 40
const PROXY_SLOT_NAMES = new Map<string, string>([
  [PROXY_SLOTS.eip1967, 'EIP-1967 implementation'],
  [PROXY_SLOTS.beacon, 'EIP-1967 beacon'],
  [PROXY_SLOTS.admin, 'EIP-1967 admin'],
])

const wordPhrase = (word: ReturnType<typeof readWord>): Phrase => [
  'address' in word ? addressSpan(word.address) : word.text,
]

function rawChange({ slot, path, before, after }: StorageChange): FieldChange {
  const steps = (path?.steps ?? []).flatMap((step): Phrase => {
    if (step === 'data') return [' items']
    return 'offset' in step ? [` + ${step.offset}`] : ['[', ...wordPhrase(readKey(step.key)), ']']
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
    return ['[', ...('index' in part ? [String(part.index)] : valuePhrase(part.type, part.key, context)), ']']
  })
}

function fieldPhrase({ path, offset, type }: Field, word: Hex, token: Address, context: DecodeContext): Phrase {
  const number = BigInt(word)
  if (type === 'length' || type === 'data') return [type === 'data' ? word : String(number)]
  if (type.kind === 'bytes') {
    // Up to 31 bytes share the slot with twice their length; a longer one leaves twice its length, plus one.
    if (number % 2n === 1n) return [counted(number / 2n, 'byte')]
    const data = word.slice(0, 2 + Number(number & 0xffn)) as Hex
    if (size(data) > 31) return [word]
    return type.isText ? valuePhrase({ kind: 'string' }, decodeUtf8(data), context) : [data]
  }
  const stored = valueIn(number, offset, type)
  const name = path.findLast((part) => 'member' in part)?.member ?? ''
  const isAmount = ['', name].some((each) => isTokenAmount(name, { name: each, type: stored.type }))
  return typeof stored.value === 'bigint' && isAmount
    ? [{ kind: 'amount', token, amount: stored.value }]
    : valuePhrase(stored.type, stored.value, context)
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
    if (layouts.size === 0) return [rawChange(change)]
    const { base, steps } = pathOf(change)
    const flipped = BigInt(change.before) ^ BigInt(change.after)
    for (const owner of owners(change)) {
      const fields = fieldsInSlot(layouts.get(owner) ?? [], BigInt(base), steps).filter(
        (field) => bitsOf(field) & flipped,
      )
      // A layout that leaves some changed bits unexplained is not this slot's.
      if (fields.length === 0 || fields.reduce((rest, field) => rest & ~bitsOf(field), flipped) !== 0n) continue
      return fields.map((field) => ({
        place: placePhrase(field.path, context),
        before: fieldPhrase(field, change.before, address, context),
        after: fieldPhrase(field, change.after, address, context),
      }))
    }
    return [rawChange(change)]
  }
}

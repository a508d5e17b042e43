import { type Hex, keccak256, stringToBytes, zeroAddress } from 'viem'
import { wordToAddress } from '../abi/word'
import type { SafeTransaction } from '../chain/safe/safeTransaction'
import type { StorageChange } from '../evm/trace'
import { type DecodeContext, fullAddressName } from '../explain/displayNames'
import type { SigningWarning } from '../formats/requests/request'

export const SAFE_SLOTS = {
  modules: 1n,
  owners: 2n,
  ownerCount: 3n,
  threshold: 4n,
  nonce: 5n,
  messages: 7n,
  approvals: 8n,
}

const slotNamed = (name: string): bigint => BigInt(keccak256(stringToBytes(name)))

/** Slots that hold an address, with the power that it has. */
const ADDRESS_SLOTS = new Map<bigint, readonly [name: string, power: string]>([
  [0n, ['singleton', 'That is the Safe’s own code, so it controls all that the Safe holds.']],
  [slotNamed('guard_manager.guard.address'), ['guard', 'A guard can block every transaction.']],
  [slotNamed('module_manager.module_guard.address'), ['module guard', 'It decides what modules may do.']],
  [
    slotNamed('fallback_manager.handler.address'),
    ['fallback handler', 'It decides which signatures count as the Safe’s.'],
  ],
])

/** The head of the linked lists of owners and modules. */
const SENTINEL = 1n
const MAX_WARNINGS = 12

/** The key of a change to one of the Safe's mappings. */
function keyIn({ path }: StorageChange, slot: bigint): Hex | undefined {
  const [step, ...rest] = path && BigInt(path.base) === slot ? path.steps : []
  return typeof step === 'object' && 'key' in step && rest.length === 0 && step.key.length === 66 ? step.key : undefined
}

/** Every change to the Safe's own storage, except the nonce going up by one. No function's name or event is believed. */
export function safeChangeWarnings(
  changes: readonly StorageChange[],
  { safe, nonce }: SafeTransaction,
  context: DecodeContext,
): SigningWarning[] {
  const name = (word: Hex): string =>
    wordToAddress(word) === zeroAddress ? 'none' : fullAddressName(wordToAddress(word), context)
  const specific: string[] = []
  /** By list, what to say if its links change while nobody joins or leaves. */
  const vague = new Map<string, string>()
  const explained = new Set<string>()

  function noteMember(list: 'owners' | 'modules', key: Hex | undefined, { before, after }: StorageChange): void {
    const [was, is] = [before, after].map((word) => wordToAddress(word) !== zeroAddress)
    if (!key || BigInt(key) === SENTINEL || was === is) {
      vague.set(list, `Changed ${list}: the Safe’s list of ${list} is rewritten.`)
      return
    }
    const role = list === 'owners' ? 'an owner' : 'a module'
    const power = list === 'modules' && is ? ', and can then move all that it holds without any signature' : ''
    explained.add(list)
    specific.push(`Changed ${list}: ${name(key)} ${is ? 'becomes' : 'stops being'} ${role} of the Safe${power}.`)
  }

  for (const change of changes.filter(({ address }) => address === safe)) {
    const { before, after } = change
    const slot = BigInt(change.slot)
    const [role, power] = ADDRESS_SLOTS.get(slot) ?? []
    const [owner, module] = [keyIn(change, SAFE_SLOTS.owners), keyIn(change, SAFE_SLOTS.modules)]
    if (role) specific.push(`Changed ${role}: the Safe’s ${role} goes from ${name(before)} to ${name(after)}. ${power}`)
    else if (owner || slot === SAFE_SLOTS.ownerCount) noteMember('owners', owner, change)
    else if (module) noteMember('modules', module, change)
    else if (slot === SAFE_SLOTS.threshold) {
      specific.push(
        `Changed threshold: the signatures that the Safe needs go from ${BigInt(before)} to ${BigInt(after)}.`,
      )
    } else if (keyIn(change, SAFE_SLOTS.messages)) {
      specific.push('Signs a message: the Safe marks a message as signed, and that can be a permit or an order.')
    } else if (slot !== SAFE_SLOTS.nonce) {
      specific.push(
        `Changed storage: slot ${change.slot} of the Safe is overwritten. That can hide an owner, a module or an approval.`,
      )
    } else if (BigInt(after) !== nonce + 1n) {
      specific.push(
        `Changed nonce: the Safe’s nonce becomes ${BigInt(after)}, not ${nonce + 1n}, so other transactions run, or can run again.`,
      )
    }
  }
  const texts = [...specific, ...[...vague].flatMap(([list, text]) => (explained.has(list) ? [] : [text]))]
  // What is only a slot's number comes last, so that a flood of writes cannot push a named change out of the list.
  const isUnnamed = (text: string): boolean => text.startsWith('Changed storage')
  const unnamed = texts.filter(isUnnamed).slice(0, MAX_WARNINGS)
  return [...texts.filter((text) => !isUnnamed(text)), ...unnamed].map((text) => ({ kind: 'safeChange', text }))
}

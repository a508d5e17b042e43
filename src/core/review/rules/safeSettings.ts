import { type Hex, keccak256, stringToBytes, zeroAddress } from 'viem'
import { wordToAddress } from '../../abi/word'
import type { SafeTransaction } from '../../chain/safe/safeTransaction'
import { reportsInnerFailure } from '../../chain/smart-accounts/events'
import { lastingLogs } from '../../evm/frames'
import type { StorageChange } from '../../evm/trace'
import { addressSpan, type Phrase } from '../../explain/phrase'
import { approvalSlot, SAFE_SLOTS } from '../envelopes/safe/asIfApproved'
import { type SafeDetails, safeTransaction } from '../envelopes/safeTransaction'
import { actionsOf, type CallNode, type Facts, isRunOf, isSamePlace, openedBy, runAt } from '../facts/facts'
import { flatten } from '../facts/openEnvelopes'
import { atIndex, firstFew, type Rule } from './rule'
import { danger, type Warning } from './warning'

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

/** The key of a change to one of the Safe's mappings. */
function keyIn({ path }: StorageChange, slot: bigint): Hex | undefined {
  const [step, ...rest] = path && BigInt(path.base) === slot ? path.steps : []
  return typeof step === 'object' && 'key' in step && rest.length === 0 && step.key.length === 66 ? step.key : undefined
}

const holderIn = (word: Hex): Phrase[number] =>
  wordToAddress(word) === zeroAddress ? 'none' : addressSpan(wordToAddress(word), true)

const changed = (
  { address: safe, slot, before, after }: StorageChange,
  setting: string | undefined,
  ...phrase: Phrase
): Warning => danger('safeChange', { safe, setting, slot, before, after }, ...phrase)

/** Every change to the Safe's own storage, except the nonce going up to `nextNonce`. No function's name or event is believed. */
function judgeChanges(
  changes: readonly StorageChange[],
  { safe }: Pick<SafeTransaction, 'safe'>,
  nextNonce?: bigint,
): Warning[] {
  const named: Warning[] = []
  const unnamed: Warning[] = []
  /** By list, what to say if its links change while nobody joins or leaves. */
  const relinked = new Map<string, Warning>()
  const explained = new Set<string>()

  function noteMember(list: 'owners' | 'modules', key: Hex | undefined, change: StorageChange): void {
    const [was, is] = [change.before, change.after].map((word) => wordToAddress(word) !== zeroAddress)
    if (!key || BigInt(key) === SENTINEL || was === is) {
      relinked.set(list, changed(change, list, `Changed ${list}: the Safe’s list of ${list} is rewritten.`))
      return
    }
    const role = list === 'owners' ? 'an owner' : 'a module'
    const power = list === 'modules' && is ? ', and can then move all that it holds without any signature' : ''
    explained.add(list)
    named.push(
      changed(
        change,
        list,
        `Changed ${list}: `,
        holderIn(key),
        ` ${is ? 'becomes' : 'stops being'} ${role} of the Safe${power}.`,
      ),
    )
  }

  if (nextNonce !== undefined && !changes.some(({ slot }) => BigInt(slot) === SAFE_SLOTS.nonce)) {
    const text = 'Changed nonce: the Safe’s nonce is set back, so this transaction could run again and again.'
    named.push(danger('safeChange', { safe, setting: 'nonce' }, text))
  }
  for (const change of changes) {
    const { before, after } = change
    const slot = BigInt(change.slot)
    const [role, power] = ADDRESS_SLOTS.get(slot) ?? []
    const [owner, module] = [keyIn(change, SAFE_SLOTS.owners), keyIn(change, SAFE_SLOTS.modules)]
    if (role) {
      const phrase = [`Changed ${role}: the Safe’s ${role} goes from `, holderIn(before), ' to ', holderIn(after)]
      named.push(changed(change, role, ...phrase, `. ${power}`))
    } else if (owner || slot === SAFE_SLOTS.ownerCount) noteMember('owners', owner, change)
    else if (module) noteMember('modules', module, change)
    else if (slot === SAFE_SLOTS.threshold) {
      const text = `Changed threshold: the signatures that the Safe needs go from ${BigInt(before)} to ${BigInt(after)}.`
      named.push(changed(change, 'threshold', text))
    } else if (keyIn(change, SAFE_SLOTS.messages)) {
      const text = 'Signs a message: the Safe marks a message as signed, and that can be a permit or an order.'
      named.push(changed(change, 'messages', text))
    } else if (slot !== SAFE_SLOTS.nonce) {
      const text = `Changed storage: slot ${change.slot} of the Safe is overwritten. That can hide an owner, a module or an approval.`
      unnamed.push(changed(change, undefined, text))
    } else if (BigInt(after) !== nextNonce) {
      const text = `Changed nonce: the Safe’s nonce becomes ${BigInt(after)}, not ${nextNonce ?? BigInt(before)}, so other transactions run, or can run again.`
      named.push(changed(change, 'nonce', text))
    }
  }
  // Only what is a bare slot is cut short, so that a flood of writes cannot push a named change out of the list.
  return [
    ...named,
    ...[...relinked].flatMap(([list, warning]) => (explained.has(list) ? [] : warning)),
    ...firstFew(unnamed),
  ]
}

type Execution = CallNode & { details: SafeDetails }

/** One Safe's transactions within one run, which share that run's storage changes. */
function judgeSafe(executions: readonly [Execution, ...Execution[]], facts: Facts): Warning[] {
  const [first] = executions
  const { transaction, state } = first.details
  const { safe } = transaction
  const trace = runAt(facts, first)?.previewed.trace
  const own = trace?.storage?.filter(({ address }) => address === safe)
  const found: Warning[] = []
  // A Safe inside another envelope may not have run at all.
  const hasRun = trace && own && !trace.root.error && (own.length > 0 || trace.root.target === safe)
  if (hasRun) {
    // Safes before 1.3.0 clear an approval as they use it.
    const approvals = executions.flatMap(({ details }) =>
      (state?.owners ?? []).map((owner) => approvalSlot(owner, details.hashes.digest)),
    )
    const changes = own.filter(({ slot }) => !approvals.includes(slot))
    found.push(...judgeChanges(changes, transaction, transaction.nonce + BigInt(executions.length)))
  }
  // Without storage to read, a call to the Safe itself is the only sign that its settings change.
  const isUnseen = !hasRun || reportsInnerFailure(lastingLogs(trace.root))
  const callsItself = actionsOf({ nodes: executions.flatMap(flatten) }).some(
    ({ to, data, library }) => library || (to === safe && data !== '0x'),
  )
  const text =
    'Changes the Safe: this calls the Safe’s own functions, which set its owners, threshold, modules and guard.'
  if (isUnseen && callsItself) found.push(danger('safeChange', { safe }, text))
  return atIndex(first.index, found)
}

/** A change to a Safe's owners, threshold, modules, guard or code. */
export const safeSettings: Rule = {
  judge(facts) {
    const groups: [Execution, ...Execution[]][] = []
    for (const node of openedBy(safeTransaction, facts)) {
      const { safe } = node.details.transaction
      const group = groups.find(([first]) => isSamePlace(first, node) && first.details.transaction.safe === safe)
      if (group) group.push(node)
      else groups.push([node])
    }
    return groups.flatMap((executions) => judgeSafe(executions, facts))
  },
}

/** The same, where a module has the Safe make the calls, which takes no nonce. */
export const safeSettingsByModule: Rule = {
  judge: (facts) =>
    facts.nodes.flatMap((node) => {
      const safe = node.envelope?.moduleOf
      if (!safe) return []
      const run = facts.runs.find((each) => isRunOf(node, each))
      const changes = run?.previewed.trace.storage?.filter(({ address }) => address === safe) ?? []
      return atIndex(node.index, judgeChanges(changes, { safe }))
    }),
}

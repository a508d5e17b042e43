import { type Hex, size } from 'viem'
import { readReturnData } from '../abi/codec/returnData'
import type { FunctionEntry, Param } from '../abi/model'
import { parseParams } from '../abi/serialization/signature'
import type { RecoveredFunction } from '../chain/inspect/dispatcher'
import type { Answer } from '../contract/upgrade/compareGetters'
import type { SourceComparison } from '../contract/upgrade/compareSources'
import type { Upgrade } from '../contract/upgrade/compareUpgrade'
import type { Collision, Variable } from '../contract/upgrade/harms'
import { visibleText } from '../lib/visibleText'
import { clipped, grouped } from '../lib/words'
import { describeValues } from './describeValues'
import type { DecodeContext } from './displayNames'
import { addressSpan, type Phrase, styled } from './phrase'

export interface NamedUpgrade extends Upgrade {
  /** By selector, for the functions that no ABI of the user's describes. */
  names: ReadonlyMap<Hex, FunctionEntry>
  /** Present where the source of both sides was found. */
  source?: SourceComparison
  /** The places that gave no answer when they were asked for source. */
  sourceFailures: readonly string[]
}

export interface UpgradeDescription {
  summary: Phrase
  /** Signatures. A function without a known name has its selector in the name's place. */
  added: string[]
  removed: string[]
  /** Those that change come first. A side that lacks the getter has no value. */
  getters: { selector: Hex; name: string; before?: Phrase; after?: Phrase; isChanged: boolean }[]
  /** What was tried, and what was not. */
  notes: Phrase[]
}

export const NO_SOURCE = 'The source of both versions is needed to compare their files and storage layouts.'

/** Without an ABI, a word's size tells a number from an address well enough to show it. */
function likelyOutputs(answer: Hex): Param[] {
  const first = size(answer) >= 32 ? BigInt(answer.slice(0, 66)) : undefined
  if (first === undefined) return []
  if (size(answer) > 32) return first === 32n ? parseParams('string') : []
  return parseParams(first < 2n ** 128n ? 'uint256' : first < 2n ** 160n ? 'address' : 'bytes32')
}

/** Names and values, by the best ABI that is known at the time. */
export function upgradeWords({ address, before, after, names }: NamedUpgrade, { known }: DecodeContext) {
  const abis = [after.address, address, before.address].flatMap((each) => known.forAddress(each))
  const entries = [...new Set(abis)].flatMap(({ functions }) => functions).filter(({ isGuessed }) => !isGuessed)
  const entryOf = ({ selector }: RecoveredFunction): FunctionEntry | undefined =>
    entries.find((fn) => fn.selector === selector) ?? names.get(selector)
  const name = (fn: RecoveredFunction): string => visibleText(entryOf(fn)?.name ?? fn.selector)

  function answer(fn: RecoveredFunction, given: Answer | undefined): Phrase {
    if (given === undefined || given === 'reverts') return [styled('label', given ?? 'absent')]
    for (const outputs of [entryOf(fn)?.outputs ?? [], likelyOutputs(given)]) {
      const read = readReturnData(outputs, given)
      if (read.status !== 'values' || read.note) continue
      const [only] = read.values.length === 1 ? read.values : []
      if (typeof only === 'bigint') return [grouped(only)]
      const params = outputs.length === 1 ? outputs.map((param) => ({ ...param, name: '' })) : outputs
      return describeValues(params, read.values, { known })
    }
    return [clipped(given, 130)]
  }
  const signature = (fn: RecoveredFunction): string => {
    const entry = entryOf(fn)
    return visibleText(entry && entry.name !== fn.selector ? entry.signature : `${fn.selector}(${fn.types})`)
  }
  return { name, signature, answer }
}

const placeOf = ({ slot, offset }: Variable): string => `slot ${slot}${offset > 0 ? `, byte ${offset}` : ''}`
const code = (text: string): Phrase[number] => styled('data', visibleText(text))

/** A clause, with no capital and no full stop. */
export function describeCollision({ change, namespace, before, after }: Collision): Phrase {
  if (!before) return ['the namespace ', code(namespace ?? ''), ' is gone']
  const subject = [code(before.name), ...(namespace ? [' of ', code(namespace)] : [])]
  if (!after) return [...subject, ' is gone, and its value stays behind']
  if (change === 'moved') return [...subject, ` moves from ${placeOf(before)} to ${placeOf(after)}`]
  if (change === 'renamed') return [...subject, ' is renamed to ', code(after.name)]
  if (change === 'replaced') return [...subject, ' is gone, and ', code(after.name), ' takes over its bytes']
  if (before.type === after.type) return [...subject, ' has another layout inside ', code(before.type)]
  return [...subject, ' changes from ', code(before.type), ' to ', code(after.type)]
}

function notesOf({ proxy, lacksProxy, omission, after }: NamedUpgrade): Phrase[] {
  if (after.code === '0x') return [['There is no code at the new address.']]
  if (omission) return [['No getter was compared, and no function was tried.']]
  if (lacksProxy) return [['No proxy of this beacon was found, so no value was compared, and no function was tried.']]
  return [
    ...(proxy ? [['This is a beacon. The values are those of one of its proxies, ', addressSpan(proxy), '.']] : []),
    [
      'Each function that can write was called by a stranger with a few plain arguments. That can miss a hidden way in.',
    ],
  ]
}

export function describeUpgrade(upgrade: NamedUpgrade, context: DecodeContext): UpgradeDescription {
  const { address, before, after } = upgrade
  const { name, signature, answer } = upgradeWords(upgrade, context)
  const getters = upgrade.getters.map(({ fn, before: old, after: next }) => ({
    selector: fn.selector,
    name: name(fn),
    before: old && answer(fn, old),
    after: next && answer(fn, next),
    isChanged: old !== next,
  }))
  const rank = (getter: (typeof getters)[number]): number =>
    !getter.isChanged ? 2 : getter.before && getter.after ? 0 : 1
  const change = [' changes from ', addressSpan(before.address), ' to ', addressSpan(after.address), '.']
  return {
    summary: ['The code of ', addressSpan(address), ...change],
    added: upgrade.added.map(signature).sort(),
    removed: upgrade.removed.map(signature).sort(),
    getters: getters.sort((a, b) => rank(a) - rank(b) || a.name.localeCompare(b.name, 'en')),
    notes: notesOf(upgrade),
  }
}

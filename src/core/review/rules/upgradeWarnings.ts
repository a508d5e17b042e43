import { MAX_FUNCTIONS } from '../../contract/upgrade/compareUpgrade'
import type { Opening } from '../../contract/upgrade/tryAsStranger'
import { describeCollision, type NamedUpgrade, upgradeWords } from '../../explain/describeUpgrade'
import type { DecodeContext } from '../../explain/displayNames'
import { addressSpan, type Phrase, styled } from '../../explain/phrase'
import { counted } from '../../lib/words'
import { firstFew } from './rule'
import { caution, danger, type Warning } from './warning'

type Words = ReturnType<typeof upgradeWords>

const MAX_NAMED = 4

/** One shifted variable moves all that follow it, so they make one warning. */
function listed(items: readonly Phrase[]): Phrase {
  const rest = items.length > MAX_NAMED ? `; and ${items.length - MAX_NAMED} more` : ''
  return [...items.slice(0, MAX_NAMED).flatMap((item, at) => [at > 0 ? '; ' : '', ...item]), `${rest}.`]
}

function shiftWarning({ address, shifts }: NamedUpgrade, words: Words): Warning | [] {
  if (shifts.length === 0) return []
  const examples = shifts.map(({ fn, before, after }): Phrase => {
    if (fn.types !== '' || before === after) return [styled('data', words.signature(fn)), ' reads another slot']
    return [styled('data', words.name(fn), ' ', ...words.answer(fn, before), ' → ', ...words.answer(fn, after))]
  })
  const data = { address, getters: shifts.map(({ fn, from, to }) => ({ selector: fn.selector, from, to })) }
  const harm = ` looks for ${counted(shifts.length, 'variable')} in the wrong place: `
  return danger(
    'storageShift',
    data,
    'Shifted storage: the new code of ',
    addressSpan(address),
    harm,
    ...listed(examples),
  )
}

function harmOf({ harm, token, setting }: Opening, words: Words): Phrase {
  const asset = token ? addressSpan(token) : 'currency'
  const harms: Record<Opening['harm'], Phrase> = {
    code: ['replace its code, or run their own in its place'],
    control: ['change who controls it'],
    anyToken: ['move tokens out of it'],
    token: ['move ', asset, ' out of it'],
    currency: ['move currency out of it'],
    gain: ['receive ', asset, ' for nothing'],
    setting: ['set ', styled('data', setting ? words.name(setting) : '')],
  }
  return harms[harm]
}

function openWarning({ address }: NamedUpgrade, opening: Opening, words: Words): Warning {
  const { fn, harm, isAdded, token } = opening
  // A setting may be harmless, but one that takes a stranger's address can name who is paid or obeyed.
  const level = harm === 'setting' && !fn.types.includes('address') ? caution : danger
  return level(
    'openFunction',
    { address, selector: fn.selector, harm, isAdded, token },
    ...[
      `Open function: after the upgrade, anyone can call ${isAdded ? 'the new ' : ''}`,
      styled('data', words.signature(fn)),
    ],
    ...[' on ', addressSpan(address), ' to ', ...harmOf(opening, words), '.'],
  )
}

function lockWarning({ address, after, lock }: NamedUpgrade): Warning | [] {
  const [contract, data] = [addressSpan(address), { address, implementation: after.address }]
  if (after.code === '0x') {
    const phrase = ['No code: ', contract, ' is upgraded to ', addressSpan(after.address, true)]
    return danger('emptyImplementation', data, ...phrase, ', where there is no contract, so it stops working.')
  }
  if (!lock) return []
  const { cause, upgrader } = lock
  if (cause === 'noFunction') {
    const text = ' has no upgrade function, so it can never be replaced.'
    return danger('notUpgradeable', { ...data, cause }, 'Last upgrade: the new code of ', contract, text)
  }
  const phrase = [addressSpan(upgrader), ' can upgrade ', contract, ' now, but not afterwards.']
  return caution('notUpgradeable', { ...data, cause }, 'Upgrader locked out: ', ...phrase)
}

function layoutWarnings({ address, source }: NamedUpgrade): Warning[] {
  return [true, false].flatMap((isGrave) => {
    const collisions = (source?.collisions ?? []).filter(
      ({ change }) => isGrave === (change !== 'renamed' && change !== 'removed'),
    )
    if (collisions.length === 0) return []
    const [level, title] = isGrave ? [danger, 'Layout collision'] : [caution, 'Changed layout']
    const phrase = [
      `${title}: in the new source of `,
      addressSpan(address),
      ', ',
      ...listed(collisions.map(describeCollision)),
    ]
    return level('layoutCollision', { address, collisions }, ...phrase)
  })
}

/** Source that nobody has is no gap: the comparison of the code stands without it. */
function gapsOf({ address, omission, lacksProxy, source, sourceFailures }: NamedUpgrade): Warning[] {
  const gap = (what: string, cause: string): Warning =>
    caution('unchecked', { subject: 'upgrade' }, `Not checked: ${what} of `, addressSpan(address), `. ${cause}`)
  const omissions = {
    unreadable: 'No function could be read from its bytecode.',
    tooMany: `It has more than ${MAX_FUNCTIONS} functions.`,
  }
  const layout = 'the storage layout in the new source'
  return [
    omission ? gap('the new code', omissions[omission]) : [],
    lacksProxy ? gap('values and open functions in the proxies', 'No proxy of this beacon was found.') : [],
    source?.layoutProblem ? gap(layout, source.layoutProblem) : [],
    sourceFailures.length > 0 ? gap(layout, sourceFailures.join(' ')) : [],
  ].flat()
}

export function upgradeWarnings(upgrade: NamedUpgrade, context: DecodeContext): Warning[] {
  const words = upgradeWords(upgrade, context)
  return [
    lockWarning(upgrade),
    shiftWarning(upgrade, words),
    layoutWarnings(upgrade),
    firstFew(upgrade.openings.map((opening) => openWarning(upgrade, opening, words))),
    gapsOf(upgrade),
  ].flat()
}

import { asDuration } from '../../abi/codec/readings'
import { counted } from '../../lib/words'
import type { Goal } from './circuit'
import type { Controller } from './reading/controller'
import type { ControlPath } from './weakestPaths'

const ACTS: Partial<Record<Controller['kind'], string>> = {
  key: 'act as this account',
  safe: 'act as this Safe',
  timelock: 'make this timelock act',
  governor: 'make this governor act',
  proxyAdmin: 'replace the code of its proxies',
  beacon: 'replace the code of its proxies',
}

/** What matters most about an address: its code if that can be replaced, and otherwise its powers. */
export function goalFor({ kind, code }: Controller): Goal {
  return ACTS[kind] ? 'act' : code === 'replaceable' ? 'upgrade' : 'use'
}

function who({ keys, of, through, isLowerBound }: ControlPath): string {
  const count = (wanted: string): number => through.filter(({ kind }) => kind === wanted).length
  const some = (number: number, one: string, many: string): string | false =>
    number > 0 && (number === 1 ? one : `${number} ${many}`)
  const parts = [
    keys > 0 && `${isLowerBound ? 'no fewer than ' : ''}${of > 1 ? `${keys} of ` : ''}${counted(of, 'key')}`,
    some(count('vote'), 'a governor’s vote', 'governors’ votes'),
    some(count('unknown'), 'code whose rules are not known', 'contracts whose rules are not known'),
  ]
  const text = parts.filter(Boolean).join(' together with ') || 'anyone'
  return text.charAt(0).toUpperCase() + text.slice(1)
}

/** The verdict in a few sentences. `isComplete` says that nothing which bears on it went unseen. */
export function summarize(root: Controller, paths: readonly ControlPath[], isComplete: boolean): string {
  const goal = goalFor(root)
  const deed = ACTS[root.kind] ?? (goal === 'upgrade' ? 'replace this code' : 'use a power over this contract')
  const when = ({ delay }: ControlPath): string => (delay > 0n ? `after ${asDuration(delay)}` : 'with no delay')
  const sentences = paths.map((path) => `${who(path)} can ${deed}, ${when(path)}.`)
  if (goal === 'use') {
    sentences.unshift(root.code === 'fixed' ? 'This code cannot be replaced.' : 'This code may be replaceable.')
  }
  if (paths.length === 0 && !isComplete) return [...sentences, `Who can ${deed} could not be seen.`].join(' ')
  if (paths.length === 0) {
    sentences.push(goal === 'use' ? 'No owner or role holder was found.' : `Nobody was found who can ${deed}.`)
  }
  if (!isComplete) sentences.push('Not everything could be seen, so there may be an easier way.')
  return sentences.join(' ')
}

import { counted } from '../../src/core/lib/words'
import type { ExplainedUpgrade } from '../../src/core/library/explainedUpgrade'
import { section } from './report'
import type { Line } from './terminal'

function linesOf({ summary, added, removed, getters, files = [], notes }: ExplainedUpgrade): Line[] {
  const changed = getters.filter(({ isChanged }) => isChanged)
  const same = getters.length - changed.length
  return [
    [summary],
    ...added.map((signature): Line => [['green', `+ ${signature}`]]),
    ...removed.map((signature): Line => [['red', `- ${signature}`]]),
    ...changed.map(({ name, before = 'absent', after = 'absent' }) => [`${name} ${before} → ${after}`]),
    ...(same > 0 ? [[`No change in ${counted(same, changed.length > 0 ? 'other getter' : 'getter')}.`]] : []),
    ...files.map(
      (file): Line => [
        ['cyan', file.after ?? file.before ?? ''],
        file.hunks ? ` +${file.added} -${file.removed}` : ' is rewritten',
      ],
    ),
    ...notes.map((note): Line => [['dim', note]]),
  ]
}

export const upgradeLines = (upgrades: readonly ExplainedUpgrade[] = []): Line[] =>
  upgrades.flatMap((upgrade) =>
    section(upgrade.later === undefined ? 'Upgrade' : 'Upgrade, when this executes', linesOf(upgrade)),
  )

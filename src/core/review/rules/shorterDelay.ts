import type { Address, Hex } from 'viem'
import { asDuration } from '../../abi/codec/readings'
import { wordIn } from '../../chain/inspect/stateReads'
import { readCall } from '../../chain/readCall'
import { accessChanges } from '../../evm/effects/accessChanges'
import { addressSpan } from '../../explain/phrase'
import type { Facts } from '../facts/facts'
import { firstFew, type Rule } from './rule'
import { caution, danger } from './warning'

const MAX_READS = 20

const delayChanges = ({ runs }: Facts) =>
  runs.flatMap(({ previewed, block, index }) =>
    accessChanges(previewed.trace).flatMap((change) => (change.kind === 'delay' ? { ...change, block, index } : [])),
  )

const keyOf = (address: Address, getter: Hex | undefined): string => `${address} ${getter}`

/** A delay is the time that people have to leave before a change. A longer one is no warning. */
export const shorterDelay: Rule<Map<string, bigint | undefined>> = {
  gather: {
    subject: 'whether a delay becomes shorter',
    async run(facts, { network: { rpc, chainId } }) {
      const unknown = delayChanges(facts).flatMap(({ getter, ...change }) => (getter ? { ...change, getter } : []))
      const reads = unknown.slice(0, MAX_READS).map(async ({ address, getter, block }) => {
        const call = { chainId, to: address, data: getter, value: 0n }
        const outcome = await readCall(rpc, call, block.number, { signal: facts.options.signal })
        return [keyOf(address, getter), outcome.status === 'returned' ? wordIn(outcome.data) : undefined] as const
      })
      return new Map(await Promise.all(reads))
    },
  },

  judge(facts, _, read) {
    const warnings = delayChanges(facts).flatMap(({ address, getter, after, index, ...logged }) => {
      const before = logged.before ?? read?.get(keyOf(address, getter))
      if (before !== undefined && after >= before) return []
      const [title, change] =
        before === undefined ? ['Changed', 'becomes'] : ['Shorter', `goes from ${asDuration(before)} to`]
      const phrase = [`${title} delay: the delay of `, addressSpan(address), ` ${change} ${asDuration(after)}.`]
      return { ...(after === 0n ? danger : caution)('delayChange', { address, before, after }, ...phrase), index }
    })
    return firstFew(warnings)
  },
}

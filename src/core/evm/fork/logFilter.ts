import type { Address, Hash, Hex } from 'viem'
import type { Log } from '../trace'

export interface LogFilter {
  address?: Address | readonly Address[] | null
  topics?: readonly (Hex | readonly Hex[] | null)[] | null
  fromBlock?: string
  toBlock?: string
  blockHash?: Hash
}

function isAmong(value: string | undefined, wanted: string | readonly string[] | null | undefined): boolean {
  const choices = wanted ? [wanted].flat() : []
  return choices.length === 0 || choices.some((choice) => choice.toLowerCase() === value?.toLowerCase())
}

export function matchesFilter(log: Log, { address, topics }: LogFilter): boolean {
  const wanted = topics ?? []
  return (
    isAmong(log.address, address) &&
    wanted.length <= log.topics.length &&
    wanted.every((choices, index) => isAmong(log.topics[index], choices))
  )
}

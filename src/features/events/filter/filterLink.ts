import { useMemo } from 'react'
import type { BlockRange } from '@/core/chain/logs/blockRanges'
import type { LinkParams } from '@/core/formats/links/route'
import { useObservable } from '@/hooks/useObservable'
import { currentLink, setLinkParams } from '@/store/location'

/** The panel's share of the link, still as text. The names are public: see docs/events.md. */
export interface FilterLink {
  event?: string
  where: ReadonlyMap<string, string>
  search?: string
  involves?: string
  fromBlock?: string
  toBlock?: string
  /** Equal for equal filters. */
  key: string
  isSet: boolean
}

const WHERE = 'where.'
const NAMES: readonly string[] = ['event', 'search', 'involves', 'fromBlock', 'toBlock']

const isWhere = (name: string): boolean => name.startsWith(WHERE)
const isOurs = (name: string): boolean => isWhere(name) || NAMES.includes(name)

export function useFilterLink(): FilterLink {
  const { params } = useObservable(currentLink)
  const key = JSON.stringify(Object.entries(params).filter(([name, text]) => isOurs(name) && text))
  return useMemo(() => {
    const entries: [string, string][] = JSON.parse(key)
    const where = entries
      .filter(([name]) => isWhere(name))
      .map(([name, text]) => [name.slice(WHERE.length), text] as const)
    return { ...Object.fromEntries(entries), where: new Map(where), key, isSet: entries.length > 0 }
  }, [key])
}

function without(isRemoved: (name: string) => boolean): LinkParams {
  const names = Object.keys(currentLink.get().params).filter(isRemoved)
  return Object.fromEntries(names.map((name) => [name, undefined]))
}

/** Conditions on arguments that the new event lacks are dropped. */
export function setEvent(event: string, argumentKeys: readonly string[]): void {
  setLinkParams({ ...without((name) => isWhere(name) && !argumentKeys.includes(name.slice(WHERE.length))), event })
}

export const setWhere = (key: string, text: string): void => setLinkParams({ [`${WHERE}${key}`]: text })
export const setSearch = (search: string): void => setLinkParams({ search })
export const setInvolves = (involves: string | undefined): void => setLinkParams({ involves })
export const clearFilters = (): void => setLinkParams(without(isOurs))

export function setBlockRange({ from, to }: Partial<BlockRange>): void {
  setLinkParams({ fromBlock: from?.toString(), toBlock: to?.toString() })
}

import type { Network } from '@/core/chain/network'
import type { SavedContract } from './contracts'

export interface ContractSection {
  title: string
  contracts: SavedContract[]
}

/** Contracts by network and group, in a steady order. */
export function contractSections(
  contracts: Iterable<SavedContract>,
  networks: ReadonlyMap<number, Network>,
): ContractSection[] {
  const sections = new Map<string, SavedContract[]>()
  for (const contract of contracts) {
    const network = networks.get(contract.chainId)?.name ?? `Chain ${contract.chainId}`
    const title = contract.group ? `${network} · ${contract.group}` : network
    const members = sections.get(title) ?? []
    members.push(contract)
    sections.set(title, members)
  }
  const byName = (a: SavedContract, b: SavedContract): number =>
    (a.name ?? a.address).localeCompare(b.name ?? b.address)
  return [...sections]
    .map(([title, members]) => ({ title, contracts: members.sort(byName) }))
    .sort((a, b) => a.title.localeCompare(b.title))
}

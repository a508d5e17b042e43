import { mergeIntoSaved } from '@/core/abi/serialization/mergeSaved'
import { abiFromText } from '@/core/abi/serialization/parseAbi'
import { serializeAbi } from '@/core/abi/serialization/serializeAbi'
import type { NetworkConfig } from '@/core/chain/network'
import { activity } from '../activity'
import type { Collection } from '../collection'
import { type SavedContract, savedContracts } from '../contracts'
import { drafts } from '../drafts'
import { labels } from '../labels'
import { savedNetworks } from '../networks'
import { pinId, pins } from '../pins'
import { mergeProposals, proposalId, proposals } from '../proposals'
import { queueId, queues } from '../queue'
import { addressId } from '../schemas'
import { mergeQueues } from './mergeQueues'

/** One collection's part in the workspace file. */
export interface Section<Item> {
  store: Collection<Item>
  /** What one item is called: "contract". */
  noun: string
  /** The id that an item must have; a file that says otherwise is damaged. */
  idOf?(item: NoInfer<Item>): string
  /** Makes an item from a file safe to adopt. May throw, to refuse it. */
  admit?(item: Item): Item
  /** Joins two versions of one item. Without it, the one already here stays. */
  merge?(mine: Item, theirs: Item): Item
}

const section = <Item>(definition: Section<Item>): Section<unknown> => definition as Section<unknown>

/** Keeps both names, once each, so that importing the same file twice changes nothing. */
function bothNames(mine: string, theirs: string): string {
  return [...new Set([mine, theirs].flatMap((name) => name.split(' / ')))].join(' / ')
}

function mergeContracts(mine: SavedContract, theirs: SavedContract): SavedContract {
  const merged: SavedContract = {
    ...theirs,
    ...Object.fromEntries(Object.entries(mine).filter(([, value]) => value !== undefined)),
  }
  if (mine.name && theirs.name) merged.name = bothNames(mine.name, theirs.name)
  if (mine.name && !mine.nameSource) delete merged.nameSource
  if (mine.group && theirs.group) merged.group = bothNames(mine.group, theirs.group)
  if (mine.abi && theirs.abi) merged.abi = serializeAbi(mergeIntoSaved(mine.abi, abiFromText(theirs.abi)))
  if (mine.abi && merged.abi !== mine.abi) merged.abiSource = 'pasted'
  return merged
}

function mergeNetworks(mine: NetworkConfig, theirs: NetworkConfig): NetworkConfig {
  return {
    ...mine,
    rpcUrls: [...new Set([...mine.rpcUrls, ...theirs.rpcUrls])],
    explorerUrl: mine.explorerUrl ?? theirs.explorerUrl,
  }
}

/** Settings are not here: they hold API keys. Nor are caches, which can be fetched again. */
export const sections: readonly Section<unknown>[] = [
  section({
    store: savedContracts,
    noun: 'contract',
    idOf: ({ chainId, address }) => addressId(chainId, address),
    admit: (contract) => (contract.abi ? { ...contract, abi: serializeAbi(abiFromText(contract.abi)) } : contract),
    merge: mergeContracts,
  }),
  section({ store: labels, noun: 'label', merge: bothNames }),
  section({ store: savedNetworks, noun: 'network', idOf: ({ chainId }) => String(chainId), merge: mergeNetworks }),
  section({ store: drafts, noun: 'draft' }),
  section({ store: pins, noun: 'pin', idOf: pinId }),
  section({
    store: proposals,
    noun: 'proposal',
    idOf: ({ chainId, safeTxHash }) => proposalId(chainId, safeTxHash),
    admit: (proposal) => mergeProposals(proposal, proposal),
    merge: mergeProposals,
  }),
  section({ store: queues, noun: 'queue', idOf: queueId, merge: mergeQueues }),
  section({
    store: activity,
    noun: 'transaction',
    idOf: ({ id }) => id,
    // No wallet in this browser is going to answer it.
    admit: (entry) => (entry.state === 'signing' ? { ...entry, state: 'notFound' as const } : entry),
  }),
]

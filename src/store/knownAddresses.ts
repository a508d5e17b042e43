import { type Address, isAddress } from 'viem'
import { addressesInCall } from '@/core/chain/addressesInCall'
import { activity, entryCalls } from './activity'
import { knownContracts } from './contracts'
import { labels } from './labels'

const MAX_ENTRIES = 200

/** What the user would recognise by its ends: labelled and saved addresses, and those in their own transactions. */
export function knownAddresses(): Address[] {
  const confirmed = [...activity.get().values()].filter(({ state }) => state === 'confirmed')
  const recent = confirmed.sort((a, b) => b.createdAt - a.createdAt).slice(0, MAX_ENTRIES)
  return [
    ...[...labels.get().keys()].filter((key): key is Address => isAddress(key, { strict: false })),
    ...[...knownContracts.get().values()].map(({ address }) => address),
    ...recent.flatMap(entryCalls).flatMap((call) => [call.from, ...addressesInCall(call)]),
  ]
}

/** Saved or listed contracts that may be a MultiSendCallOnly. Their code decides. */
export function multiSendCandidates(chainId: number): Address[] {
  const contracts = [...knownContracts.get().values()]
  return contracts.flatMap((each) =>
    each.chainId === chainId && /multisend/i.test(each.name ?? '') ? [each.address] : [],
  )
}

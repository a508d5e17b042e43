import { type Address, type Hex, zeroAddress } from 'viem'
import { wordToAddress } from '../../abi/word'
import { isCurrencyToken } from '../../chain/families/families'
import { lastingFrames, lastingLogs } from '../frames'
import type { Trace } from '../trace'
import { impliedLogs } from './tokenCalls'
import { loggedTransfers, type Transfer } from './transfers'

/** A contract that may be a token whose balances the call changed, and whom to ask it about. */
export interface TokenLead {
  token: Address
  /** What its events, and the transfer calls to it, say has moved. */
  claims: Transfer[]
  /** The sender, the parties to its claims, and the keys of its changed slots. */
  holders: Address[]
  /** Whoever else an event or a transfer call names. */
  bystanders: Address[]
}

/** Amounts stay far below 2^128, and nearly every address is above it. */
const looksLikeAddress = (word: string): boolean => /^0x0{24}(?!0{8})[0-9a-f]{40}$/.test(word)
const addressesIn = (words: readonly Hex[]): Address[] => words.filter(looksLikeAddress).map(wordToAddress)
const partiesTo = (claims: readonly Transfer[]): Address[] => claims.flatMap(({ from, to }) => [from, to])

/** The contracts with a claim come first, since a limit may stop the asking. */
export function tokenLeads({ root, storage = [] }: Trace): TokenLead[] {
  const logs = lastingLogs(root)
  const frames = lastingFrames(root)
  const claimsOf = new Map<Address, Transfer[]>()
  for (const log of [...logs, ...frames.flatMap(impliedLogs)]) {
    const claims = loggedTransfers(log)
    if (claims.length > 0) claimsOf.set(log.address, (claimsOf.get(log.address) ?? []).concat(claims))
  }
  const keysOf = new Map<Address, Hex[]>()
  for (const { address, path } of storage) {
    const keys = path?.steps.flatMap((step) => (typeof step === 'object' && 'key' in step ? [step.key] : [])) ?? []
    keysOf.set(address, (keysOf.get(address) ?? []).concat(keys))
  }
  const words = logs.flatMap(({ topics, data }) => [
    ...topics.slice(1),
    ...(data.slice(2).match(/.{64}/g) ?? []).map((word): Hex => `0x${word}`),
  ])
  const named = [...new Set([...partiesTo([...claimsOf.values()].flat()), ...addressesIn(words)])]
  const foreign = new Set(frames.filter(({ foreign }) => foreign).map(({ target }) => target))

  // The contract that was called may keep its balances in another one.
  const tokens = new Set([...claimsOf.keys(), ...keysOf.keys(), ...(storage.length > 0 ? [root.target] : [])])
  return [...tokens]
    .filter((token) => !isCurrencyToken(token))
    .map((token) => {
      const claims = claimsOf.get(token) ?? []
      const holders = new Set([root.sender, ...partiesTo(claims), ...addressesIn(keysOf.get(token) ?? [])])
      // Each question to a token that only the node can run is a request of its own.
      const bystanders = foreign.has(token) ? [] : named.filter((address) => !holders.has(address))
      const isHolder = (address: Address): boolean => address !== zeroAddress
      return { token, claims, holders: [...holders].filter(isHolder), bystanders: bystanders.filter(isHolder) }
    })
}

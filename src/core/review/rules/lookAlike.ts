import { type Address, getAddress, type Hex } from 'viem'
import { addressesIn, leavesIn } from '../../abi/typedData/field'
import { addressesInCall, isSmallAddress } from '../../chain/addressesInCall'
import type { DecodeContext } from '../../explain/displayNames'
import { addressSpan } from '../../explain/phrase'
import { safeTransaction } from '../envelopes/safeTransaction'
import { type Facts, openedBy } from '../facts/facts'
import { signedFields } from '../facts/signedFields'
import { atIndex, firstFew, type Rule } from './rule'
import { danger, type Warning } from './warning'

const distinct = (addresses: readonly Address[]): Address[] =>
  [...new Set(addresses.map((address) => address.toLowerCase() as Address))].filter((each) => !isSmallAddress(each))

/** Warns of each address that shares the ends which people compare with a different, known one. A label vouches for it. */
export function lookAlikeWarnings(
  { network, labelOf }: DecodeContext,
  addresses: readonly Address[],
  known: readonly Address[],
): Warning[] {
  function endsOf(address: Address): string {
    const text = network.addressFormat.format(address).replace(/^0x/, '').toLowerCase()
    return text.slice(0, 3) + text.slice(-4)
  }
  const byEnds = new Map<string, Address[]>()
  for (const address of distinct(known)) byEnds.set(endsOf(address), [...(byEnds.get(endsOf(address)) ?? []), address])
  if (byEnds.size === 0) return []

  return distinct(addresses).flatMap((suspect) => {
    const model = byEnds.get(endsOf(suspect))?.find((other) => other !== suspect)
    if (!model || labelOf(getAddress(suspect))) return []
    const [address, original] = [getAddress(suspect), getAddress(model)]
    const phrase = [addressSpan(address, true), ' begins and ends like ', addressSpan(original, true)]
    const advice = ', but is a different address. Compare every character.'
    return danger('lookAlike', { address, original }, 'Look-alike address: ', ...phrase, advice)
  })
}

function addressesOf(facts: Facts): Address[] {
  const fields = signedFields(facts)
  const inLeaves = fields.flatMap(leavesIn).flatMap(({ type, value }) => {
    if (type === 'string') return (String(value).match(/0x[\da-fA-F]{40}\b/g) ?? []) as Address[]
    return type === 'bytes' ? addressesInCall({ data: value as Hex }) : []
  })
  return [
    ...fields.flatMap(addressesIn),
    ...inLeaves,
    ...facts.nodes.flatMap(({ call }) => (call ? addressesInCall(call) : [])),
  ]
}

/** Repeats a warning for each call of a batch that holds its address. */
function atCalls(warning: Warning, { nodes }: Facts): Warning[] {
  const digits = warning.kind === 'lookAlike' ? warning.data.address.slice(2).toLowerCase() : undefined
  const holders = nodes.filter(({ call }) => digits && call && `${call.to}${call.data}`.toLowerCase().includes(digits))
  const indices = new Set(holders.map(({ index }) => index))
  return indices.size > 0 ? [...indices].flatMap((index) => atIndex(index, [warning])) : [warning]
}

export const lookAlike: Rule = {
  judge(facts, context) {
    const { request, options, transaction } = facts
    const sender = request?.kind === 'batch' ? request.from : transaction?.from
    const account = options.account ?? sender
    const safes = openedBy(safeTransaction, facts).flatMap(({ details: { state } }) =>
      state ? [state.address, ...state.owners] : [],
    )
    // A Safe's own address is a suspect too: anyone can deploy one that imitates the user's.
    const suspects = addressesOf(facts).filter((address) => address.toLowerCase() !== account?.toLowerCase())
    const known = [...[account, sender].flatMap((each) => each ?? []), ...safes, ...(options.knownAddresses ?? [])]
    return firstFew(lookAlikeWarnings(context, suspects, known)).flatMap((warning) => atCalls(warning, facts))
  },
}

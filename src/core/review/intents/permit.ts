import { asDate } from '../../abi/codec/readings'
import { type Grant, type Permit, readPermit } from '../../abi/typedData/permits'
import { amountAllowed } from '../../evm/effects/approvals'
import { addressSpan, type Phrase } from '../../explain/phrase'
import type { Intent, IntentReader } from './intent'

const TITLES = { 'ERC-2612': 'Permit', DAI: 'Permit', allowance: 'Permit2 allowance', transfer: 'Permit2 transfer' }

export const isUnlimited = ({ amount }: Grant): boolean => amountAllowed(amount).kind === 'unlimited'
export const grantsAnything = ({ grants }: Permit): boolean => grants.some(({ amount }) => amount > 0n)

/** Some Vyper tokens read a deadline of 0 as none. */
export const isOpenEnded = ({ standard, deadline }: Permit): boolean => standard === 'ERC-2612' && deadline === 0n

function until(time: bigint): string {
  const date = asDate(time)
  return date ? `until ${date}` : 'for ever'
}

function describeGrant(grant: Grant): Phrase {
  const { token, amount, expiration } = grant
  const what: Phrase = isUnlimited(grant)
    ? ['any amount of ', addressSpan(token, true)]
    : [{ kind: 'tokenAmount', token, amount }]
  if (expiration === undefined) return what
  return [...what, expiration === 0n ? ', in the block that uses the signature' : `, ${until(expiration)}`]
}

function describePermit(permit: Permit): Pick<Intent, 'summary' | 'items'> {
  const { standard, owner, grants, deadline } = permit
  const [only] = grants.length === 1 ? grants : []
  const spender = addressSpan(permit.spender, true)
  const whose = owner ? addressSpan(owner) : 'whoever signs'
  const usable = isOpenEnded(permit)
    ? 'The signature may be usable for ever'
    : `The signature can be used ${until(deadline)}`
  if (only && !grantsAnything(permit) && standard !== 'transfer') {
    const token = addressSpan(only.token)
    return { summary: ['Ends the allowance of ', spender, ' to take ', token, ' from ', whose, `. ${usable}.`] }
  }
  const lasting = owner ? '; the allowance that it sets never expires' : ''
  const lasts = standard === 'transfer' ? ', once, and does not say who receives the tokens' : lasting
  const what = only ? [', ', ...describeGrant(only)] : [' the tokens below']
  const taking = only && owner ? [' take ', ...describeGrant(only), ' from ', whose] : [' take, from ', whose, ...what]
  return {
    summary: ['Lets ', spender, ...taking, `. ${usable}${lasts}.`],
    items: only ? [] : grants.map(describeGrant),
  }
}

/** ERC-2612's permit, DAI's, and Permit2's. */
export const permit: IntentReader = (subject) => {
  const read = subject.kind === 'typedData' ? readPermit(subject.typedData) : undefined
  return read && { title: TITLES[read.standard], signer: read.owner, ...describePermit(read) }
}

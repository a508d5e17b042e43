import { asDate } from '../abi/codec/readings'
import { type Grant, PERMIT2, type Permit } from '../abi/typedData/permits'
import { fetchCode } from '../chain/account'
import { delegateIn } from '../chain/bytecode'
import { fetchHead } from '../chain/head'
import { fetchPermitNonce } from '../chain/inspect/signingDomain'
import { amountAllowed } from '../evm/effects/approvals'
import { type DecodeContext, fullAddressName } from '../explain/displayNames'
import { addressSpan, type Phrase } from '../explain/phrase'
import type { SigningWarning } from '../formats/requests/request'
import type { Review } from './review'

const TITLES = { 'ERC-2612': 'Permit', DAI: 'Permit', allowance: 'Permit2 allowance', transfer: 'Permit2 transfer' }
const MAX_UNLIMITED_NAMED = 8

const isUnlimited = ({ amount }: Grant): boolean => amountAllowed(amount).kind === 'unlimited'
const grantsAnything = ({ grants }: Permit): boolean => grants.some(({ amount }) => amount > 0n)

/** Some Vyper tokens read a deadline of 0 as none. */
const isOpenEnded = ({ standard, deadline }: Permit): boolean => standard === 'ERC-2612' && deadline === 0n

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

export function describePermit(permit: Permit): Pick<Review, 'title' | 'summary' | 'items'> {
  const { standard, owner, spender, grants, deadline } = permit
  const [only] = grants.length === 1 ? grants : []
  const whose = owner ? addressSpan(owner) : 'whoever signs'
  const usable = isOpenEnded(permit)
    ? 'The signature may be usable for ever'
    : `The signature can be used ${until(deadline)}`
  const title = TITLES[standard]
  if (only && !grantsAnything(permit) && standard !== 'transfer') {
    const token = addressSpan(only.token)
    return {
      title,
      items: [],
      summary: [
        'Ends the allowance of ',
        addressSpan(spender, true),
        ' to take ',
        token,
        ' from ',
        whose,
        `. ${usable}.`,
      ],
    }
  }
  const lasts =
    standard === 'transfer'
      ? ', once, and does not say who receives the tokens'
      : owner
        ? '; the allowance that it sets never expires'
        : ''
  const what = only ? [', ', ...describeGrant(only)] : [' the tokens below']
  const taking = only && owner ? [' take ', ...describeGrant(only), ' from ', whose] : [' take, from ', whose, ...what]
  return {
    title,
    summary: ['Lets ', addressSpan(spender, true), ...taking, `. ${usable}${lasts}.`],
    items: only ? [] : grants.map(describeGrant),
  }
}

/** What the permit's own text shows. */
export function permitWarnings(permit: Permit, contract: string | undefined, context: DecodeContext): SigningWarning[] {
  const spender = fullAddressName(permit.spender, context)
  const unlimited = [...new Set(permit.grants.filter(isUnlimited).map(({ token }) => token))]
  const warnings = unlimited.slice(0, MAX_UNLIMITED_NAMED).map((token) => ({
    kind: 'unlimitedApproval',
    text: `Unlimited approval: ${spender} may take any amount of ${fullAddressName(token, context)}.`,
  }))
  if (!permit.owner && contract !== PERMIT2) {
    warnings.push({
      kind: 'domain',
      text: `Not Permit2: this has Permit2’s types, but its domain does not name Permit2, which is at ${PERMIT2}.`,
    })
  }
  if (permit.hasWitness) {
    warnings.push({
      kind: 'unknownType',
      text: `Further terms: this permit carries terms that Callboard does not know, and that only ${spender} enforces. Read every field.`,
    })
  }
  return warnings
}

/** What only the chain can tell of a permit. */
export async function permitChainWarnings(permit: Permit, context: DecodeContext): Promise<SigningWarning[]> {
  const { rpc } = context.network
  const { owner, spender, nonce, deadline, grants } = permit
  const [code, head, next] = await Promise.all([
    fetchCode(rpc, spender),
    fetchHead(rpc),
    owner && grants[0] && fetchPermitNonce(rpc, grants[0].token, owner),
  ])
  const warnings: SigningWarning[] = []
  if ((code === '0x' || delegateIn(code)) && grantsAnything(permit)) {
    warnings.push({
      kind: 'spenderWithoutCode',
      text: `Spender without code: ${fullAddressName(spender, context)} is not a contract. It is someone’s own account, or a contract yet to be deployed, as in most thefts by permit.`,
    })
  }
  if (isOpenEnded(permit)) {
    warnings.push({
      kind: 'noDeadline',
      text: 'Deadline of 0: some tokens accept such a permit for ever, and others never.',
    })
  } else if (deadline < head.timestamp) {
    warnings.push({
      kind: 'expired',
      text: `Expired: the deadline passed on ${asDate(deadline)}, so the signature cannot be used.`,
    })
  }
  if (nonce !== undefined && next !== undefined && nonce !== next) {
    const effect = nonce < next ? 'can never be used' : 'does nothing now, and becomes usable after other permits'
    warnings.push({
      kind: 'nonce',
      text: `${nonce < next ? 'Used' : 'Future'} nonce: the token expects ${next}, so a permit with nonce ${nonce} ${effect}.`,
    })
  }
  return warnings
}

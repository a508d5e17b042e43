import { type Address, isAddressEqual } from 'viem'
import type { Network } from '../../chain/network'
import { isBefore } from '../../chain/safe/safeTransaction'
import { addressSpan } from '../../explain/phrase'
import { safeDraftOfCalldata } from '../../formats/requests/readSafeDraft'
import { visibleText } from '../../lib/visibleText'
import type { FoundSafe } from '../envelopes/safe/findSafe'
import { safeMessage } from '../envelopes/safeMessage'
import { type SafeDetails, safeTransaction } from '../envelopes/safeTransaction'
import { actionsOf, type Facts, isSamePlace, openedBy } from '../facts/facts'
import { atIndex, type Finding, type Rule } from './rule'
import { caution, danger, unchecked, type Warning } from './warning'

function noSafe(safe: Address, { name }: Network): Warning {
  const text = ` is not a Safe on ${visibleText(name)}, so nothing was checked against it.`
  return caution('noSafe', { safe }, 'No Safe: ', addressSpan(safe, true), text)
}

function unconfirmed(safe: Address, { isNoSafe, failure }: FoundSafe, network: Network): Warning[] {
  if (failure) return [unchecked('safe', 'the Safe could not be read', failure)]
  return isNoSafe ? [noSafe(safe, network)] : []
}

function ofHash({ draft, state, hashes: { digest }, ownHash, nonceSource, transaction }: SafeDetails): Finding[] {
  const { statedHash } = draft
  const found: Finding[] = []
  if (nonceSource === 'safe')
    found.push({ note: `The text has no nonce, so the hashes are for the Safe’s next one, ${transaction.nonce}.` })
  if (!state && nonceSource && !draft.typedData)
    found.push({ note: 'The hashes assume a Safe of version 1.3.0 or later.' })
  if (statedHash && statedHash !== digest) {
    const text = `Wrong hash: this is said to be transaction ${statedHash}, but its fields hash to ${digest}. Do not sign either.`
    found.push(danger('hashMismatch', { expected: statedHash, actual: digest }, text))
  } else if (state && ownHash === digest) {
    found.push({ note: `The Safe, of version ${state.version}, computes the same hash.` })
  }
  if (state && ownHash && ownHash !== digest) {
    const text = `Wrong hash: the Safe, which says that it is of version ${state.version}, computes ${ownHash} for these fields, and not ${digest}. Do not sign.`
    found.push(danger('hashMismatch', { expected: ownHash, actual: digest }, text))
  }
  if (state && isBefore(state.version, 1, 3))
    found.push({
      note: 'A Safe this old signs no chain id: a signature also holds for a Safe at this address on another chain.',
    })
  return found
}

/** The text's own Safe and nonce are what a wallet would sign, so they win over what was given beside it. */
function unusedOptions({ request, options }: Facts): Warning[] {
  const found: Warning[] = []
  if (request?.safe && options.safe && !isAddressEqual(request.safe, options.safe)) {
    const phrase = ['Not used: you gave the Safe ', addressSpan(options.safe, true), ', but the text is for ']
    found.push(caution('unusedOption', { option: 'safe' }, ...phrase, addressSpan(request.safe, true), '.'))
  } else if (options.safe && (request?.kind === 'transaction' || request?.kind === 'batch')) {
    found.push(
      caution('unusedOption', { option: 'safe' }, 'Not used: you gave a Safe, but the text is no Safe transaction.'),
    )
  }
  const own = request?.kind === 'safe' ? (request.nonce ?? options.nonce) : undefined
  if (options.nonce !== undefined && own !== options.nonce) {
    const text = own === undefined ? 'is no Safe transaction' : `has nonce ${own}`
    found.push(
      caution(
        'unusedOption',
        { option: 'nonce' },
        `Not used: you gave the nonce ${options.nonce}, but the text ${text}.`,
      ),
    )
  }
  return found
}

/** Whether there is a Safe, and whether it hashes the transaction as the request does. */
export const safeIdentity: Rule = {
  judge(facts, { network }) {
    const transactions = openedBy(safeTransaction, facts).flatMap(({ details, index }) =>
      atIndex(index, [...unconfirmed(details.transaction.safe, details, network), ...ofHash(details)]),
    )
    const messages = openedBy(safeMessage, facts).flatMap(({ details }) => [
      ...unconfirmed(details.safe, details, network),
      ...(details.isSignedAsHex
        ? [{ note: 'Safe’s app signs bytes that are no text as the text of their hex digits.' }]
        : []),
    ])
    const imitations = actionsOf(facts).flatMap((action) => {
      const { to, data, isDelegateCall, index } = action
      const isRefused =
        to &&
        !isDelegateCall &&
        safeDraftOfCalldata(data) &&
        !facts.gaps.some((gap) => isSamePlace(gap, action) && gap.subject === 'envelope')
      return isRefused ? atIndex(index, [noSafe(to, network)]) : []
    })
    return [...transactions, ...messages, ...imitations, ...unusedOptions(facts)]
  },
}

import type { Address } from 'viem'
import { formatAmount } from '../../abi/codec/formatValue'
import { PERMIT2 } from '../../abi/typedData/permits'
import { blocksText } from '../../chain/logs/blockRanges'
import { isoSeconds } from '../../lib/time'
import { clipped, counted, grouped } from '../../lib/words'
import { type FoundName, foundNameText, toFoundName } from '../names/foundNameText'
import type { LiveApproval, Unconfirmed } from './confirmApprovals'
import { type FoundApprovals, MAX_LEADS } from './findApprovals'
import type { Balance, FoundBalances } from './findBalances'
import type { AccountScan, ScanProgress } from './scanAccount'
import type { Token } from './tokens'

// The page and the command both use these words.

export const tokenName = ({ symbol, isWellKnown }: Token): FoundName | undefined =>
  toFoundName(isWellKnown ? 'wellKnown' : 'claimed', symbol)

function amountText(amount: bigint, token: Token): string {
  if (token.decimals === undefined) return counted(amount, 'base unit')
  const name = tokenName(token)
  return `${formatAmount(amount, token.decimals)} ${name ? foundNameText(name) : 'tokens'}`
}

const itemText = (id: bigint): string => `item #${clipped(String(id), 24)}`

export function balanceText({ asset, amount, isItems, id }: Balance): string {
  if (id !== undefined) return `${grouped(amount)} of ${itemText(id)}`
  return isItems ? counted(amount, 'item') : amountText(amount, asset)
}

/** What the approval covers, to follow “may take”. */
export function extentText(approval: LiveApproval): string {
  if (approval.kind === 'item') return itemText(approval.id)
  if (approval.kind === 'operator') return 'every item'
  return approval.isUnlimited ? 'any amount' : `up to ${amountText(approval.amount ?? 0n, approval.asset)}`
}

export function riskText({ kind, atRisk, asset }: LiveApproval): string {
  if (atRisk === undefined) return kind === 'operator' ? 'All items held are at risk' : 'An unknown amount is at risk'
  if (atRisk === 0n) return 'Nothing at risk now'
  return `${kind === 'item' || kind === 'operator' ? counted(atRisk, 'item') : amountText(atRisk, asset)} at risk`
}

export function imitationText({ imitates }: Token): string | undefined {
  return imitates && `This is not the well-known ${imitates}.`
}

/** Sentences about a Permit2 allowance, which has an end and rests on another approval. */
export function permit2Text(approval: LiveApproval, format: (address: Address) => string): string | undefined {
  if (approval.kind !== 'permit2') return undefined
  const { via, expiration, viaAllowance } = approval
  const through = via === PERMIT2 ? 'Permit2' : `${format(via)}, which is not Uniswap’s Permit2`
  // A date past the year 9999 has no plain form, and says no more than "never" does.
  const isDated = expiration !== undefined && expiration < 253_402_300_800n
  const end = isDated ? `until ${isoSeconds(expiration).replace('T', ' ').replace('Z', ' UTC')}` : 'with no end'
  const idle = viaAllowance === 0n ? ' It can be used only if Permit2 is approved for this token again.' : ''
  return `It is granted through ${through}, ${end}.${idle}`
}

export const DELEGATE_NOTE =
  'Under EIP-7702, this contract’s code runs as the account and can move all that it holds. Only the account’s wallet can remove it.'

export function doubtText({ reason, cause }: Unconfirmed): string {
  return {
    unread: `It could not be read. ${cause}`,
    unanswered: 'The contract did not say whether it stands.',
    implausible: 'The contract claims the same for an address that was never approved, so it is probably spam.',
  }[reason]
}

export function progressText(sought: 'approvals' | 'balances', progress?: ScanProgress): string {
  if (!progress || progress.scanned === progress.total) return `Reading the ${sought}…`
  const { scanned, total, isFallback } = progress
  return `Scanned ${grouped(scanned)} of ${counted(total, 'block')} for ${sought}${isFallback ? ' of known tokens' : ''}.`
}

/** It says that there are none only when nothing was left unchecked. */
export function approvalsSummary({ approvals, delegate, isComplete }: FoundApprovals): string {
  const count = counted(approvals.length, 'live approval')
  if (!isComplete) {
    return approvals.length > 0
      ? `This list is incomplete. There may be more than the ${count} found.`
      : 'This list is incomplete, so this address may have approvals that were not found.'
  }
  if (approvals.length > 0) return `This address has ${count}.`
  return delegate ? 'No token approvals were found, but this account has a delegate.' : 'No approvals were found.'
}

function scanSentences({ everyContract, fallbackOnly, fallback, unscanned, causes }: AccountScan): string[] {
  const tokens = fallback.length > 1 ? ` and ${counted(fallback.length - 1, 'known contract')}` : ''
  return [
    everyContract.length > 0 && `The logs of every contract were scanned in ${blocksText(everyContract)}.`,
    fallbackOnly.length > 0 && `Only the logs of Permit2${tokens} were scanned in ${blocksText(fallbackOnly)}.`,
    unscanned.length > 0 && `No logs were scanned in ${blocksText(unscanned)}.`,
    ...causes,
  ].filter((sentence) => sentence !== false)
}

/** Exactly what was looked at, and why the rest was not. */
export function approvalsCoverage({ scan, unconfirmed, leftOut }: FoundApprovals): string[] {
  const open = unconfirmed.filter(({ reason }) => reason !== 'implausible').length
  return [
    ...scanSentences(scan),
    open > 0 && `${counted(open, 'possible approval')} could not be confirmed or ruled out.`,
    leftOut > 0 &&
      `Only the newest ${grouped(MAX_LEADS)} possible approvals were read, which left ${grouped(leftOut)}.`,
  ].filter((sentence) => sentence !== false)
}

export function balancesCoverage({ scan, knownCount, unread, ignored, isComplete }: FoundBalances): string[] {
  return [
    !isComplete && 'This address may hold other tokens too.',
    ...(isComplete ? [] : scanSentences(scan)),
    !isComplete && knownCount > 0 && `The balance was asked of ${counted(knownCount, 'known contract')} directly.`,
    unread > 0 && `${counted(unread, 'balance')} could not be read.`,
    ignored > 0 && `The list leaves out ${counted(ignored, 'token')} whose contract gave no believable balance.`,
  ].filter((sentence) => sentence !== false)
}

import { type Address, zeroAddress, zeroHash } from 'viem'
import { SELECTORS } from '../../abi/known/selectors'
import { wordToAddress } from '../../abi/word'
import { nowInSeconds } from '../../lib/time'
import { type EmittedLog, selectorOf } from '../frames'
import type { Frame, Log } from '../trace'
import { knownLogs } from './tokenCalls'
import { dataWords, eventMatcher } from './tokenLogs'

export type Allowance =
  | { kind: 'amount'; amount: bigint }
  | { kind: 'unlimited' }
  | { kind: 'item'; id: bigint }
  | { kind: 'collection' }
  | { kind: 'revoked' }

export interface Approval {
  token: Address
  owner: Address
  spender: Address
  allowance: Allowance
  /** The one id of an ERC-6909 that it is about. */
  id?: bigint
  /** When Permit2's allowance ends. Others never do. */
  expiration?: bigint
  frame: Frame
}

const isErc20Approval = eventMatcher('Approval(address,address,uint256)', 2, 1)
const isErc721Approval = eventMatcher('Approval(address,address,uint256)', 3, 0)
const isApprovalForAll = eventMatcher('ApprovalForAll(address,address,bool)', 2, 1)
const isErc6909Approval = eventMatcher('Approval(address,address,uint256,uint256)', 3, 1)
const isOperatorSet = eventMatcher('OperatorSet(address,address,bool)', 2, 1)
const isPermit2Approval = eventMatcher('Approval(address,address,address,uint160,uint48)', 3, 2)
const isPermit2Permit = eventMatcher('Permit(address,address,address,uint160,uint48,uint48)', 3, 3)

const APPROVALS = [
  isErc20Approval,
  isErc721Approval,
  isApprovalForAll,
  isErc6909Approval,
  isOperatorSet,
  isPermit2Approval,
  isPermit2Permit,
]

export const isApproval = (log: Log): boolean => APPROVALS.some((matches) => matches(log))

/** Many tokens log what is left of an allowance as an `Approval`. */
const SPENDING_SELECTORS: readonly string[] = [SELECTORS.transferFrom, SELECTORS.burnFrom]

/** No supply comes near 2^128. UNI and COMP keep allowances in 96 bits. */
export function amountAllowed(amount: bigint): Allowance {
  if (amount === 0n) return { kind: 'revoked' }
  return amount >= 2n ** 128n - 1n || amount === 2n ** 96n - 1n ? { kind: 'unlimited' } : { kind: 'amount', amount }
}

function approvalIn(log: EmittedLog): Approval | undefined {
  const { address, frame } = log
  const [, first = zeroHash, second = zeroHash, third = zeroHash] = log.topics
  const [amount = 0n] = dataWords({ ...log, data: `0x${log.data.slice(2, 66)}` })
  const parties = { token: address, owner: wordToAddress(first), spender: wordToAddress(second), frame }
  if (isErc20Approval(log)) {
    const isLeftOver = SPENDING_SELECTORS.includes(selectorOf(frame)) && parties.spender === frame.sender
    return isLeftOver ? undefined : { ...parties, allowance: amountAllowed(amount) }
  }
  // A transfer clears the item's approval, which some collections log.
  if (isErc721Approval(log) && parties.spender !== zeroAddress) {
    return { ...parties, allowance: { kind: 'item', id: BigInt(third) } }
  }
  if (isErc6909Approval(log)) return { ...parties, id: BigInt(third), allowance: amountAllowed(amount) }
  if (isApprovalForAll(log) || isOperatorSet(log))
    return { ...parties, allowance: { kind: amount > 0n ? 'collection' : 'revoked' } }
  if (isPermit2Approval(log) || isPermit2Permit(log)) {
    const [token, spender] = [wordToAddress(second), wordToAddress(third)]
    return { ...parties, token, spender, allowance: amountAllowed(amount), expiration: dataWords(log)[1] }
  }
  return undefined
}

/** The approvals that the call grants or revokes; of several between the same parties, the last. */
export function approvals(root: Frame): Approval[] {
  const latest = new Map<string, Approval>()
  for (const log of knownLogs(root)) {
    const approval = approvalIn(log)
    if (!approval) continue
    const { token, owner, spender, allowance, id } = approval
    latest.set([log.address, token, owner, id, allowance.kind === 'item' ? allowance.id : spender].join(), approval)
  }
  return [...latest.values()]
}

const ORDINARY_SECONDS = 90n * 86_400n

/** Whether an allowance ends within three months, as those that routers ask of Permit2 do. */
export const endsSoon = (expiration: bigint | undefined): boolean =>
  expiration !== undefined && expiration < nowInSeconds() + ORDINARY_SECONDS

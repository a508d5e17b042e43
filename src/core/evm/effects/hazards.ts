import { zeroHash } from 'viem'
import { isTokenWrite, SELECTORS } from '../../abi/known/selectors'
import { isReserved } from '../../chain/account'
import { EXEC_TRANSACTION } from '../../chain/smart-accounts/events'
import { allFrames, borrowsCode, failureOrigin, isCreation, isInDoubt, lastingFrames, selectorOf } from '../frames'
import type { Frame, Trace } from '../trace'
import { type Approval, approvals } from './approvals'
import { type ControlChange, controlChanges } from './controlChanges'
import { type Reentry, reentries } from './reentries'

/** Something in a trace that deserves a second look. Rules turn these into warnings. */
export type Hazard =
  /** `frame` failed and its caller went on; `origin` has the reason. */
  | { kind: 'swallowedFailure'; frame: Frame; origin: Frame }
  | ({ kind: 'reentry' } & Reentry)
  | { kind: 'noCode'; frame: Frame }
  | ({ kind: 'unlimitedApproval' } & Approval)
  | { kind: 'falseReturn'; frame: Frame }
  | ({ kind: 'controlChange' } & ControlChange)
  | { kind: 'selfDestruct'; frame: Frame }

/** A static call or an ERC-165 query: callers expect these to fail at times, so that is no warning. */
const isProbe = (frame: Frame): boolean =>
  frame.kind === 'staticcall' || selectorOf(frame) === SELECTORS.supportsInterface

/** Calls that the chain runs outside the EVM, or may. */
export const foreignPrecompileCalls = (root: Frame): Frame[] => allFrames(root).filter(({ foreign }) => foreign)

function swallowedFailures(lasting: readonly Frame[]): Hazard[] {
  return lasting
    .filter(({ kind }) => kind !== 'staticcall')
    .flatMap(({ calls }) => calls)
    .filter((frame) => frame.error && !isProbe(frame) && !isInDoubt(frame))
    .map((frame) => ({ kind: 'swallowedFailure', frame, origin: failureOrigin(frame) }))
}

function callsToNoCode(root: Frame, lasting: readonly Frame[]): Hazard[] {
  const expectsCode = ({ kind, runs, input, target }: Frame): boolean =>
    runs === 'nothing' && !isCreation(kind) && !isReserved(target) && (input !== '0x' || borrowsCode(kind))
  // Solidity reverts with no reason right after a call that should have returned something: this explains it.
  const lastBeforeRevert = root.error && root.output === '0x' ? failureOrigin(root).calls.slice(-1) : []
  return [...lasting.filter((frame) => !isProbe(frame)), ...lastBeforeRevert]
    .filter(expectsCode)
    .map((frame) => ({ kind: 'noCode', frame }))
}

/** The approvals that put the sender's tokens at stake, or its Safe's. */
export function ownApprovals(root: Frame, lasting: readonly Frame[] = lastingFrames(root)): Approval[] {
  // Whoever sends a Safe's transaction, the tokens at stake are the Safe's.
  const isSafe = (address: string): boolean =>
    lasting.some((frame) => frame.target === address && selectorOf(frame) === EXEC_TRANSACTION)
  // Routers approve the pool that they are about to trade with; the tokens at stake are not the user's.
  const isRouting = ({ owner, spender }: Approval): boolean =>
    owner !== root.sender &&
    !isSafe(owner) &&
    lasting.some(({ kind, caller, target }) => kind === 'call' && caller === owner && target === spender) &&
    !root.input.includes(`${SELECTORS.approve.slice(2)}${spender.slice(2).toLowerCase().padStart(64, '0')}`)
  return approvals(root).filter((approval) => !isRouting(approval))
}

function unlimitedApprovals(root: Frame, lasting: readonly Frame[]): Hazard[] {
  return ownApprovals(root, lasting)
    .filter(({ allowance }) => allowance.kind === 'unlimited' || allowance.kind === 'collection')
    .map((approval) => ({ kind: 'unlimitedApproval', ...approval }))
}

function falseReturns(root: Frame, lasting: readonly Frame[], rootReturnsBool: boolean): Hazard[] {
  return lasting
    .filter(({ kind, output }) => kind === 'call' && output === zeroHash)
    .filter((frame) => isTokenWrite(frame.input) || (frame === root && rootReturnsBool))
    .map((frame) => ({ kind: 'falseReturn', frame }))
}

/** `rootReturnsBool` comes from the ABI, which a trace does not have. */
export function hazards(trace: Trace, rootReturnsBool = false): Hazard[] {
  const { root } = trace
  const lasting = lastingFrames(root)
  return [
    ...controlChanges(trace).map((change): Hazard => ({ kind: 'controlChange', ...change })),
    ...lasting.filter(({ kind }) => kind === 'selfdestruct').map((frame): Hazard => ({ kind: 'selfDestruct', frame })),
    ...reentries(root).map((reentry): Hazard => ({ kind: 'reentry', ...reentry })),
    ...unlimitedApprovals(root, lasting),
    ...swallowedFailures(lasting),
    ...falseReturns(root, lasting, rootReturnsBool),
    ...callsToNoCode(root, lasting),
  ]
}

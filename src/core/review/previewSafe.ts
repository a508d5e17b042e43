import { type Address, concat, type Hash, type Hex, keccak256, pad } from 'viem'
import { toWord } from '../abi/word'
import { approvalSignature, packSignatures } from '../chain/safe/confirmations'
import type { SafeState } from '../chain/safe/safeState'
import { encodeExecution, type SafeTransaction } from '../chain/safe/safeTransaction'
import type { Warning } from '../evm/effects/warnings'
import type { Frame } from '../evm/trace'
import { type DecodeContext, frameFailureText, sentence } from '../explain/displayNames'
import type { Review, ReviewOptions } from './review'
import { reviewPreview } from './reviewPreview'
import { SAFE_SLOTS, safeChangeWarnings } from './safeChanges'

/** `approvedHashes[owner][hash]` */
const approvalSlot = (owner: Address, hash: Hash): Hex =>
  keccak256(concat([hash, keccak256(concat([pad(owner), toWord(SAFE_SLOTS.approvals)]))]))

/** The frame in which the Safe's own code runs: below the proxy, where there is one. */
function executionFrame(root: Frame): Frame {
  const [first] = root.calls
  return first?.kind === 'delegatecall' && first.input === root.input ? first : root
}

/** A Safe answers a failed call with "GS013", and MultiSend with nothing, so the reason is further down. */
const failedFrame = (root: Frame): Frame => executionFrame(root).calls.findLast(({ error }) => error) ?? root

/**
 * Runs the Safe's own `execTransaction` with no signature. Enough owners are assumed to have approved the hash on
 * chain, and the nonce to be due, so the threshold and the guard stay the real ones.
 */
export async function previewSafe(
  context: DecodeContext,
  transaction: SafeTransaction,
  state: SafeState,
  hash: Hash,
  { account, signal }: ReviewOptions,
): Promise<Pick<Review, 'preview' | 'warnings'>> {
  const { chainId, safe, nonce } = transaction
  const owners = state.owners.slice(0, state.threshold)
  const approvals = owners.map((owner) => approvalSlot(owner, hash))
  const storage = Object.fromEntries([
    [toWord(SAFE_SLOTS.nonce), toWord(nonce)],
    ...approvals.map((slot) => [slot, toWord(1n)]),
  ])
  const data = encodeExecution(
    transaction,
    packSignatures(owners.map((owner) => ({ owner, signature: approvalSignature(owner) }))),
  )
  const call = { chainId, from: account && account !== safe ? account : owners[0], to: safe, data, value: 0n }

  function omit(warning: Warning): boolean {
    if (warning.kind === 'controlChange') return warning.address === safe
    if (warning.kind === 'falseReturn') return warning.frame.input === data
    // A Safe changes its settings by calling itself.
    return warning.kind === 'reentry' && warning.frame.caller === safe && warning.frame.target === safe
  }

  const overrides = { accounts: { [safe]: { storage } } }
  const { preview, warnings } = await reviewPreview(context, call, { overrides, omit, failedFrame, signal })
  const trace = preview?.previewed.trace
  if (!trace?.storage || trace.root.error) return { preview, warnings }
  // Safes before 1.3.0 clear an approval as they use it.
  const changes = trace.storage.filter(({ slot }) => !approvals.includes(slot))
  const found = [...safeChangeWarnings(changes, transaction, context), ...warnings]
  if (!changes.some(({ address, slot }) => address === safe && BigInt(slot) === SAFE_SLOTS.nonce)) {
    found.unshift({
      kind: 'safeChange',
      text: 'Changed nonce: the Safe’s nonce is set back, so this transaction could run again and again.',
    })
  }
  if (/^0x0{64}$/.test(trace.root.output)) {
    const reason = frameFailureText(failedFrame(trace.root), context)
    found.unshift({
      kind: 'fails',
      text: `${sentence(`Would fail now: ${reason}`)} The Safe would still use up the nonce.`,
    })
  }
  return { preview, warnings: found }
}

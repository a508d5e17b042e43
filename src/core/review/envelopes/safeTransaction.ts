import type { Address, Hash } from 'viem'
import { RequestError } from '../../abi/typedData/jsonValues'
import { hashTypedData, type TypedDataHashes } from '../../abi/typedData/typedData'
import {
  approverIn,
  type Confirmation,
  type FoundConfirmations,
  findConfirmations,
} from '../../chain/safe/confirmations'
import { librariesByAddress } from '../../chain/safe/libraries'
import { safeCallFor } from '../../chain/safe/safeCallFor'
import { fetchSafeTxHash, type SafeState } from '../../chain/safe/safeState'
import { ASSUMED_VERSION, isRejection, type SafeTransaction, safeTypedData } from '../../chain/safe/safeTransaction'
import { safeCalls } from '../../chain/smart-accounts/accountCalls'
import { EXEC_TRANSACTION } from '../../chain/smart-accounts/events'
import type { Hazard } from '../../evm/effects/hazards'
import { selectorOf } from '../../evm/frames'
import type { Frame } from '../../evm/trace'
import { addressSpan, type Phrase } from '../../explain/phrase'
import { safeDraftOfCalldata } from '../../formats/requests/readSafeDraft'
import type { SafeDraft } from '../../formats/requests/request'
import { errorMessage } from '../../lib/errorMessage'
import { calldataDigests, typedDataDigests } from './digests'
import { callsFrom, type EnvelopeContext, type EnvelopeModule, type RunPlan, type Wrapper } from './envelope'
import { asIfApproved } from './safe/asIfApproved'
import { type FoundSafe, findSafe } from './safe/findSafe'
import { nonceOfSignatures } from './safe/nonceOfSignatures'

/** A Safe transaction whose hash the Safe itself has confirmed. */
export interface CheckedSafeTransaction {
  transaction: SafeTransaction
  state: SafeState
  hashes: TypedDataHashes
  confirmations: readonly Confirmation[]
}

export interface SafeDetails extends FoundSafe, Partial<FoundConfirmations> {
  draft: SafeDraft
  transaction: SafeTransaction
  /** Where the nonce comes from. Without a source it is a placeholder, and the hashes mean nothing. */
  nonceSource?: 'request' | 'safe'
  hashes: TypedDataHashes
  /** The hash as the Safe computes it. */
  ownHash?: Hash
  /** Who would send it, where it is calldata. */
  executor?: Address
}

/** The transaction as the Safe has confirmed it, unless any hash disagrees. */
export function checkedSafe(details: SafeDetails): CheckedSafeTransaction | undefined {
  const { draft, transaction, state, hashes, ownHash, confirmations } = details
  const agrees = ownHash === hashes.digest && (draft.statedHash ?? ownHash) === ownHash
  return state && confirmations && agrees ? { transaction, state, hashes, confirmations } : undefined
}

function draftOf(wrapper: Wrapper): SafeDraft | undefined {
  if (wrapper.kind === 'safe') return wrapper
  if (wrapper.kind !== 'call' || !wrapper.to || wrapper.isDelegateCall) return undefined
  const draft = safeDraftOfCalldata(wrapper.data)
  return draft && { ...draft, safe: wrapper.to }
}

/** A Safe answers a failed call with "GS013", and MultiSend with nothing, so the reason is further down. */
function failedFrame(root: Frame): Frame {
  const [first] = root.calls
  const execution = first?.kind === 'delegatecall' && first.input === root.input ? first : root
  return execution.calls.findLast(({ error }) => error) ?? root
}

function accountsFor({ safe }: SafeTransaction, hazard: Hazard): boolean {
  if (hazard.kind === 'controlChange') return hazard.address === safe
  if (hazard.kind === 'falseReturn')
    return hazard.frame.target === safe && selectorOf(hazard.frame) === EXEC_TRANSACTION
  // A Safe changes its settings by calling itself.
  return hazard.kind === 'reentry' && hazard.frame.caller === safe && hazard.frame.target === safe
}

function summarize({ transaction, nonceSource }: SafeDetails, action: Phrase): Phrase {
  const { safe, nonce } = transaction
  const subject = ['The Safe ', addressSpan(safe, true), ' ']
  if (!nonceSource) return [...subject, ...action, '.']
  return isRejection(transaction)
    ? [...subject, `does nothing but use up nonce ${nonce}, which cancels any other transaction with it.`]
    : [...subject, ...action, `, with nonce ${nonce}.`]
}

async function askSafe(details: SafeDetails, { network, signal }: EnvelopeContext): Promise<Partial<SafeDetails>> {
  const { draft, transaction, state, hashes, executor } = details
  if (!state) return {}
  try {
    const [ownHash, found] = await Promise.all([
      fetchSafeTxHash(network.rpc, transaction, signal),
      findConfirmations(network, state, hashes, draft.signatures, executor),
    ])
    return { ownHash, ...found }
  } catch (error) {
    signal?.throwIfAborted()
    return { failure: errorMessage(error) }
  }
}

/** Bare calldata that names no sender is taken to come from the owner whose approval it claims. */
function executorOf(wrapper: Wrapper, draft: SafeDraft, { account }: EnvelopeContext): Address | undefined {
  if (wrapper.kind === 'call') return wrapper.from
  if (draft.carrier) return draft.carrier.from ?? account
  return draft.calldata ? (account ?? draft.signatures.map(approverIn).find(Boolean)) : undefined
}

/**
 * Calldata that executes is judged by its own signatures. Only a proposal is run as if it had enough, and not once its
 * nonce is used: what it would do today says nothing of what it did.
 */
function planOf(
  { draft, transaction, state, executor }: SafeDetails,
  { account }: EnvelopeContext,
): RunPlan | undefined {
  if (!state) return undefined
  const { chainId, safe, nonce } = transaction
  if (draft.calldata) return { calls: [{ chainId, from: executor, to: safe, data: draft.calldata, value: 0n }] }
  return nonce < state.nonce ? undefined : asIfApproved(transaction, state, account)
}

/** A Safe's transaction, as a proposal to sign or as the calldata that executes it. The Safe's answers confirm it. */
export const safeTransaction: EnvelopeModule<SafeDetails> = {
  decode({ data }) {
    const action = safeDraftOfCalldata(data)?.action
    if (!action || 'calls' in action) return undefined
    return [{ calls: safeCalls(action.to, action.value, action.data, action.operation), reportedBy: 'safe' }]
  },

  async open(wrapper, context) {
    const draft = draftOf(wrapper)
    if (!draft) return undefined
    const { safe = context.safe } = draft
    if (!safe) throw new RequestError('This text does not say which Safe it is for. Give the Safe’s address.')
    const isCalled = wrapper.kind === 'call' || draft.carrier !== undefined
    const found = await findSafe(safe, context)
    const { state, isNoSafe, failure } = found
    if (isCalled && isNoSafe) return undefined

    const version = state?.version ?? ASSUMED_VERSION
    const findLibrary = state ? context.findLibrary : librariesByAddress
    const { network, chainId, multiSends, signal } = context
    const where = { rpc: network.rpc, chainId, state, findLibrary, multiSends, signal }
    const call = { ...(await safeCallFor(draft.action, where)), chainId, safe }
    const given = wrapper.kind === 'safe' ? context.nonce : undefined
    const stated = draft.nonce ?? given ?? (state && (await nonceOfSignatures(call, draft, state)))
    const nonceSource = stated !== undefined ? 'request' : state && 'safe'
    if (!nonceSource && !isCalled) {
      const cause = failure ?? (isNoSafe ? 'There is no Safe at that address.' : 'The Safe is on another chain.')
      throw new RequestError(`This text has no nonce, and the Safe gave none. Give the nonce. ${cause}`)
    }

    const transaction = { ...call, nonce: stated ?? state?.nonce ?? 0n }
    const typedData = draft.typedData ?? safeTypedData(transaction, version)
    const hashes = hashTypedData(typedData)
    const read: SafeDetails = {
      ...found,
      draft,
      transaction,
      nonceSource,
      hashes,
      executor: executorOf(wrapper, draft, context),
    }
    const details = { ...read, ...(await askSafe(read, context)) }
    const safeDigests = nonceSource ? typedDataDigests(hashes, 'Safe transaction hash (EIP-712 Digest)') : []
    return {
      title: 'Safe transaction',
      calls: callsFrom(safe, [{ ...transaction, isDelegateCall: transaction.operation === 1 }]),
      isAtomic: true,
      summarize: (action) => summarize(details, action),
      plan: isCalled ? undefined : planOf(details, context),
      fields: nonceSource ? [typedData.message, typedData.domain] : [],
      digests: [...safeDigests, ...calldataDigests(transaction.data)],
      accountsFor: (hazard) => accountsFor(transaction, hazard),
      failedFrame,
      details,
    }
  },
}

import type { Address } from 'viem'
import { struct } from '../abi/typedData/field'
import { RequestError } from '../abi/typedData/jsonValues'
import { hashTypedData } from '../abi/typedData/typedData'
import { findConfirmations } from '../chain/safe/confirmations'
import { librariesByAddress, librariesOn, safeSteps } from '../chain/safe/libraries'
import { fetchSafe, fetchSafeTxHash, type SafeState } from '../chain/safe/safeState'
import { isBefore, safeTypedData } from '../chain/safe/safeTransaction'
import { type DecodeContext, fullAddressName } from '../explain/displayNames'
import type { SafeDraft, SigningWarning } from '../formats/requests/request'
import { visibleText } from '../lib/visibleText'
import { counted } from '../lib/words'
import { nonceOfSignatures, safeCallFor } from './completeSafeDraft'
import { describeSafe, fieldWarnings, unseenChangeWarnings } from './describeSafe'
import { withAbisOf } from './describeStep'
import { previewSafe } from './previewSafe'
import {
  calldataDigests,
  otherChainWarning,
  type Review,
  type ReviewOptions,
  typedDataDigests,
  uncheckedWarning,
} from './review'
import { delegationWarnings, reviewTransaction, transactionHashes } from './reviewTransaction'

/** Every version since 1.3.0 hashes alike. */
const ASSUMED_VERSION = '1.4.1'

async function findSafe(
  context: DecodeContext,
  chainId: number,
  safe: Address,
  signal?: AbortSignal,
): Promise<{ state?: SafeState; warning?: SigningWarning }> {
  const { network } = context
  if (chainId !== network.chainId) return { warning: otherChainWarning(chainId, network) }
  try {
    const state = await fetchSafe(network.rpc, safe, signal)
    const text = `No Safe: ${fullAddressName(safe, context)} is not a Safe on ${visibleText(network.name)}, so nothing was checked against it.`
    return state ? { state } : { warning: { kind: 'noSafe', text } }
  } catch (error) {
    return { warning: uncheckedWarning('the Safe could not be read, so there is no preview', error, signal) }
  }
}

export async function reviewSafe(context: DecodeContext, draft: SafeDraft, options: ReviewOptions): Promise<Review> {
  const { network } = context
  const { chainId = network.chainId, safe = options.safe, carrier, statedHash } = draft
  if (!safe) throw new RequestError('This text does not say which Safe it is for. Give the Safe’s address.')
  const { state, warning } = await findSafe(context, chainId, safe, options.signal)
  // Without the Safe there is no nonce to hash with, but the transaction itself can still be checked.
  if (carrier && !state && options.nonce === undefined) {
    const outer = await reviewTransaction(context, carrier, options)
    const inner = 'calls' in draft.action ? undefined : { ...draft.action, chainId, safe, nonce: 0n }
    const more = inner ? fieldWarnings(inner, await safeSteps(inner, librariesByAddress), context) : []
    return { ...outer, warnings: [...more, ...(warning && !outer.otherChainId ? [warning] : []), ...outer.warnings] }
  }

  const version = state?.version ?? ASSUMED_VERSION
  const findLibrary = state ? librariesOn(network.rpc) : librariesByAddress
  const call = { ...(await safeCallFor(draft.action, version, findLibrary, options.multiSends)), chainId, safe }
  const stated = draft.nonce ?? options.nonce ?? (state && (await nonceOfSignatures(call, draft, state)))
  const nonce = stated ?? state?.nonce
  if (nonce === undefined)
    throw new RequestError(`This text has no nonce, and the Safe gave none. Give the nonce. ${warning?.text}`)

  const transaction = { ...call, nonce }
  const typedData = draft.typedData ?? safeTypedData(transaction, version)
  const hashes = hashTypedData(typedData)
  const steps = await safeSteps(transaction, findLibrary)
  const warnings = [
    ...(warning ? [warning] : []),
    ...fieldWarnings(transaction, steps, context),
    ...(carrier ? delegationWarnings(carrier, context) : []),
  ]
  const notes =
    stated === undefined ? [`The text has no nonce, so the hashes are for the Safe’s next one, ${nonce}.`] : []
  const isAsStated = !statedHash || statedHash === hashes.digest
  if (!isAsStated) {
    warnings.unshift({
      kind: 'hashMismatch',
      text: `Wrong hash: this is said to be transaction ${statedHash}, but its fields hash to ${hashes.digest}. Do not sign either.`,
    })
  }
  if (carrier && carrier.value > 0n) {
    warnings.push({
      kind: 'value',
      text: 'Pays the Safe: the executing transaction also sends its own value to the Safe, which the preview leaves out.',
    })
  }
  const review: Review = {
    title: 'Safe transaction',
    ...describeSafe(transaction, steps, state ? await withAbisOf(steps, context, options) : context),
    warnings,
    notes,
    fields: [
      typedData.message,
      typedData.domain,
      ...(carrier ? [struct('Executing transaction', carrier.fields)] : []),
    ],
    digests: [
      ...typedDataDigests(hashes, 'Safe transaction hash (EIP-712 Digest)'),
      ...calldataDigests(transaction.data),
      ...(carrier
        ? [...calldataDigests(carrier.data, 'Calldata Digest of the execution'), ...transactionHashes(carrier)]
        : []),
    ],
    otherChainId: chainId === network.chainId ? undefined : chainId,
  }
  if (!state) {
    if (!draft.typedData) notes.push('The hashes assume a Safe of version 1.3.0 or later.')
    warnings.push(...unseenChangeWarnings(transaction, steps))
    return review
  }

  const ownHash = await fetchSafeTxHash(network.rpc, transaction, options.signal)
  const [previewed, { confirmations, invalid }] = await Promise.all([
    previewSafe(context, transaction, state, hashTypedData(safeTypedData(transaction, version)).digest, {
      ...options,
      account: carrier?.from ?? options.account,
    }),
    findConfirmations(network, state, hashes, draft.signatures),
  ])
  const agrees = ownHash === hashes.digest
  if (agrees) notes.push(`The Safe, of version ${version}, computes the same hash.`)
  else
    warnings.unshift({
      kind: 'hashMismatch',
      text: `Wrong hash: the Safe, which says that it is of version ${version}, computes ${ownHash} for these fields, and not ${hashes.digest}. Do not sign.`,
    })
  if (nonce < state.nonce) {
    warnings.push({
      kind: 'nonce',
      text: `Used nonce: the Safe is at nonce ${state.nonce}, so this transaction, or another with nonce ${nonce}, has been executed. It cannot run now.`,
    })
  } else if (nonce > state.nonce) {
    notes.push(
      `The Safe is at nonce ${state.nonce}. The preview leaves out the ${counted(nonce - state.nonce, 'transaction')} that must run first.`,
    )
  }
  if (invalid > 0) {
    warnings.push({
      kind: 'signature',
      text: `Invalid signature: ${counted(invalid, 'signature')} in the text cannot be traced to a current owner and this hash, and will not count. The transaction may have been altered.`,
    })
  }
  if (isBefore(version, 1, 3))
    notes.push('A Safe this old signs no chain id: a signature also holds for a Safe at this address on another chain.')
  const trace = previewed.preview?.previewed.trace
  const hasRun = trace?.storage && !previewed.warnings.some(({ kind }) => kind === 'fails')
  warnings.push(...previewed.warnings, ...(hasRun ? [] : unseenChangeWarnings(transaction, steps)))
  const checked = agrees && isAsStated ? { transaction, state, hashes, steps, confirmations } : undefined
  return { ...review, preview: previewed.preview, safe: checked }
}

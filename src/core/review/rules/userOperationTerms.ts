import { type Hex, size } from 'viem'
import { delegateIn } from '../../chain/bytecode'
import { addressIn } from '../../chain/inspect/stateReads'
import type { Network } from '../../chain/network'
import { marksDelegate, maxGasOf } from '../../chain/smart-accounts/userOperation'
import { fetchBlock } from '../../evm/blockContext'
import { addressSpan, nativeSpan, type Phrase } from '../../explain/phrase'
import { smaller } from '../../lib/bigint'
import { errorMessage } from '../../lib/errorMessage'
import { visibleText } from '../../lib/visibleText'
import { grouped } from '../../lib/words'
import type { UserOperationDetails as Details } from '../envelopes/openUserOperation'
import type { AccountState } from '../envelopes/userOperations/accountState'
import type { Facts } from '../facts/facts'
import { levelOfFee } from './fees'
import type { Finding } from './rule'
import { caution, danger, unchecked, type Warning } from './warning'

const refused = (term: 'to' | 'fee', ...cause: Phrase): Warning =>
  danger('fails', { reason: 'unminable', term }, 'The EntryPoint would refuse it: ', ...cause)

/** What the text leaves open, and what the preview leaves out. */
function notesOf({ draft, entryPoint, source, paymaster, delegate, state }: Details, network: Network): Finding[] {
  const name = `EntryPoint 0.${entryPoint.version}`
  const sources = {
    text: `It is for ${name}.`,
    fields: `The text names no EntryPoint, and only ${name} takes these fields.`,
    account: `The text names no EntryPoint, and the account names ${name}.`,
  }
  const isAssumed = delegate && state && draft.authorizations.length === 0 && delegate !== delegateIn(state.code)
  return [
    sources[source],
    draft.chainId === undefined &&
      `It names no chain, so its hash is the one for ${visibleText(network.name)} (${network.chainId}).`,
    isAssumed && `It is valid only once the account delegates to ${delegate}, which the preview assumes.`,
    'The preview leaves out the fee and the check of signatures.',
    paymaster && 'A paymaster may charge the account in tokens, which is not shown.',
  ].flatMap((note) => (note ? { note } : []))
}

function ofNonce({ draft, entryPoint }: Details, { nextNonce: expected }: AccountState, network: Network): Warning[] {
  const { nonce } = draft.operation
  const { address, version } = entryPoint
  if (expected === undefined) {
    const text = `No code: ${visibleText(network.name)} has no EntryPoint 0.${version}, so this cannot run there. Check the network.`
    return [danger('noCode', { address, isTarget: true }, text)]
  }
  if (nonce === expected) return []
  // The high 192 bits are a key that the account chooses, and each key counts on its own.
  const [own, next] = [nonce, expected].map((each) => BigInt.asUintN(64, each))
  const lead = `its nonce is ${own}${nonce >> 64n ? ' under its key' : ''}, and the account’s next is ${next}`
  return nonce < expected
    ? [danger('nonce', { nonce, expected }, `Used nonce: ${lead}, so it can no longer run.`)]
    : [caution('nonce', { nonce, expected }, `Later nonce: ${lead}. Once signed, it can run whenever its turn comes.`)]
}

function ofAccount(details: Details, { code }: AccountState, { runs }: Facts): Warning[] {
  const { draft, entryPoint, factory, delegate, hash } = details
  const { operation } = draft
  const { sender, initCode, paymasterAndData } = operation
  if (!hash) return [refused('to', 'its hash covers the account’s EIP-7702 delegate, and the account has none.')]
  if (initCode !== '0x' && size(initCode) < 20 && !marksDelegate(operation, entryPoint))
    return [refused('to', 'its initCode is too short to name a factory.')]
  if (paymasterAndData !== '0x' && size(paymasterAndData) < (entryPoint.version === 6 ? 20 : 52))
    return [refused('fee', 'its paymasterAndData is too short to name a paymaster.')]
  if (!factory) return code === '0x' && !delegate ? [refused('to', 'the account has no code, and no factory.')] : []
  if (code !== '0x') return [refused('to', 'it names a factory, and the account exists already.')]
  const root = runs[0]?.previewed.trace.root
  const deployed = root && addressIn(root.output)
  if (!root || deployed === sender) return []
  if (draft.typedData) {
    const text =
      'Not checked: its initCode does not deploy its sender. It may name an EIP-7702 delegate instead, and the account would then run the rest of it as a call.'
    return [danger('unchecked', { subject: 'call' }, text)]
  }
  if (root.error) return []
  return [
    refused('to', 'its factory deploys ', deployed ? addressSpan(deployed, true) : 'nothing', ', not its sender.'),
  ]
}

function ofFunds({ paymaster, prefund: needed }: Details, state: AccountState): Warning[] {
  const balance = state.deposit + (paymaster ? 0n : state.balance)
  if (needed <= balance) return []
  const held = paymaster
    ? ['The paymaster has ', nativeSpan(balance), ' in the EntryPoint']
    : ['The account has ', nativeSpan(balance), ' with its deposit']
  const phrase = [...held, ', and needs ', nativeSpan(needed), ' before this can run.']
  return [caution('feeExceedsBalance', { balance, needed }, ...phrase)]
}

/** Calldata costs a transaction at most this much gas a byte. */
const BYTE_GAS = 40n
/** A preview also pays a transaction's 21,000, and for first reads of what the account's validation would have read. */
const PREVIEW_OVERHEAD = 36_000n

function ofCallGas({ draft, entryPoint }: Details, { runs }: Facts): Warning[] {
  const { callGasLimit } = draft.operation
  const root = runs.at(-1)?.previewed.trace.root
  if (!root || root.error || root.caller !== entryPoint.address) return []
  const least = root.gasUsed - PREVIEW_OVERHEAD - BYTE_GAS * BigInt(size(root.input))
  if (least <= callGasLimit && callGasLimit > 0n) return []
  const text = `Too little gas: its call needs more than its callGasLimit of ${grouped(callGasLimit)}. It would fail, and its fee would still be paid.`
  return [danger('fails', { reason: 'innerCall' }, text)]
}

/** A generous share of a bundle's own gas. */
const USUAL_PRE_VERIFICATION_GAS = 100_000n

/** The bundler keeps all of `preVerificationGas`, and from 0.7 a tenth of unused gas, so the limits can drain it too. */
async function ofPrice({ draft, entryPoint }: Details, network: Network, signal?: AbortSignal): Promise<Finding[]> {
  const { operation } = draft
  const { maxFeePerGas, maxPriorityFeePerGas, preVerificationGas, callData, initCode } = operation
  const [block, suggested] = await Promise.all([
    fetchBlock(network.rpc, 'latest', { signal }),
    network.rpc.request<Hex>('eth_gasPrice', [], { signal }),
  ])
  const baseFee = BigInt(block.baseFeePerGas ?? 0)
  const price = smaller(maxFeePerGas, baseFee + maxPriorityFeePerGas)
  const usualPrice = BigInt(suggested)
  const gas = maxGasOf(operation, entryPoint)
  const share = smaller(
    preVerificationGas,
    USUAL_PRE_VERIFICATION_GAS + BYTE_GAS * BigInt(size(callData) + size(initCode)),
  )
  const usualGas = share + smaller(gas - preVerificationGas, BigInt(block.gasLimit))
  const [fee, usualFee] = [gas * price, usualGas * usualPrice]
  const level =
    levelOfFee(fee, usualFee, network) ?? levelOfFee(preVerificationGas * price, share * usualPrice, network)
  const phrase = [
    'High fee: with its own gas and prices this costs up to ',
    nativeSpan(fee),
    ', where ',
    nativeSpan(usualFee),
  ]
  if (level) return [level('highFee', { fee, usualFee }, ...phrase, ' would do. The bundler gets the difference.')]
  return maxFeePerGas < baseFee
    ? [{ note: 'Its highest price is below the base fee, so a bundler may not take it.' }]
    : []
}

export async function judgeUserOperation(details: Details, facts: Facts, network: Network): Promise<Finding[]> {
  const { state, failure = '' } = details
  const { signal } = facts.options
  const notes = notesOf(details, network)
  if (!state) return [unchecked('sender', 'its nonce, its fees and what it moves or changes', failure), ...notes]
  const ofItsNonce = ofNonce(details, state, network)
  if (ofItsNonce[0]?.severity === 'danger') return [...ofItsNonce, ...notes]
  const ofItsPrice = await ofPrice(details, network, signal).catch((error: unknown) => {
    signal?.throwIfAborted()
    return [unchecked('sender', 'whether its fee is too high', errorMessage(error))]
  })
  const ofItsRun = [...ofAccount(details, state, facts), ...ofCallGas(details, facts)]
  return [...ofItsNonce, ...ofItsRun, ...ofFunds(details, state), ...notes, ...ofItsPrice]
}

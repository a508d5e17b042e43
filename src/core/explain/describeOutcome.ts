import type { Address } from 'viem'
import { decodeRevert } from '../abi/codec/revert'
import { isTokenAmount } from '../abi/units'
import { gasWord } from '../chain/network'
import { foreignPrecompileCalls } from '../evm/effects/hazards'
import { failureOrigin, hidesLogs, isCreation, isInDoubt } from '../evm/frames'
import { REVERTED, type Trace } from '../evm/trace'
import { visibleText } from '../lib/visibleText'
import { grouped } from '../lib/words'
import { decodeFrame } from './decodeFrame'
import { describeResult } from './describeCall'
import { addressName, callName, type DecodeContext, frameFailureText, sentence } from './displayNames'
import { addressSpan, type Phrase, styled } from './phrase'
import { proxyChain } from './proxyChain'

function failure({ root, extent }: Trace, mined: boolean, context: DecodeContext): string {
  const isReasonKnown = extent !== 'logs' || root.error !== REVERTED || root.output !== '0x'
  if (!isReasonKnown) return 'Reverted. A receipt does not hold the reason.'
  const verb = mined ? 'Reverted' : root.error === REVERTED ? 'Would revert' : 'Would fail'
  return sentence(`${verb}: ${frameFailureText(root, context)}`)
}

function success({ root, premise }: Trace, mined: boolean, { known }: DecodeContext): Phrase {
  const verb = mined ? 'Succeeded' : premise ? `${premise}, it would succeed` : 'Would succeed'
  if (isCreation(root.kind)) return [`${verb}, creating `, addressSpan(root.target, true)]
  if (root.output === '0x') return [`${verb}.`]
  return [`${verb}, returning `, describeResult(root, decodeFrame(root, known), known, true)]
}

/** Says who and how much a custom error's raw values are. The error itself stays as the contract gave it. */
function errorLegend({ root, extent }: Trace, context: DecodeContext): Phrase {
  const { error, output, codeAddress, storageAddress: token } = failureOrigin(root)
  const revert = error === REVERTED ? decodeRevert(output, context.known.forAddress(codeAddress)) : undefined
  if (revert?.kind !== 'custom') return []
  // Only inner calls show which token raised one of ERC-6093's errors.
  const countsToken = extent === 'calls' && revert.error.name.startsWith('ERC20')
  const entries = revert.error.inputs.flatMap((param, index): Phrase[] => {
    const value = revert.values[index]
    const lead = [styled('data', visibleText(param.name)), ' is ']
    if (!param.name) return []
    if (param.type.kind === 'address') {
      const address = value as Address
      const isNamed = context.labelOf(address) ?? context.foundName?.(address)
      return isNamed ? [[...lead, addressName(address, context)]] : []
    }
    const isAmount = countsToken && typeof value === 'bigint' && value > 0n && isTokenAmount('', param)
    return isAmount ? [[...lead, { kind: 'amount', token, amount: value }]] : []
  })
  return entries.length > 0 ? ['Here ', ...entries.flatMap((entry, at) => [at > 0 ? ', ' : '', ...entry]), '.'] : []
}

export interface OutcomeDescription {
  title: Phrase
  /** Who and how much the raw values of a custom error are. */
  legend: Phrase
  /** Where a failure begins, and the gas used. */
  detail: string
}

/** How a call ends. A `mined` one is told in the past tense. */
export function describeOutcome(trace: Trace, mined: boolean, context: DecodeContext): OutcomeDescription {
  const { root } = trace
  const origin = failureOrigin(root)
  // A Safe, say, answers any failure of its call with a reason of its own, which tells nothing.
  const last = root.error ? origin.calls.at(-1) : undefined
  const earlier = last?.error && failureOrigin(last)
  // A bare revert usually answers the call that has just failed, but it may have another cause.
  const isBorrowed = root.error && root.output === '0x' && origin.output !== '0x'
  const details = [
    root.error && !proxyChain(root).includes(origin) && `The failure begins in ${callName(origin, context)}.`,
    isBorrowed && 'The outer call gives no reason of its own, so it may have failed for another.',
    earlier &&
      sentence(
        `Before that, ${callName(earlier, context)} ${mined ? 'failed' : 'fails'}: ${frameFailureText(earlier, context)}`,
      ),
    root.gasUsed > 0n && `${mined ? 'Used' : 'Uses'} ${grouped(root.gasUsed)} ${gasWord(context.network)}.`,
  ]
  const title = root.error ? [failure(trace, mined, context)] : success(trace, mined, context)
  return { title, legend: errorLegend(trace, context), detail: details.filter(Boolean).join(' ') }
}

export function describeForeignPrecompile({ root }: Trace, context: DecodeContext): string | undefined {
  const frames = foreignPrecompileCalls(root)
  const [first] = frames
  if (!first) return undefined
  const name = addressName(first.target, context)
  if (frames.every(({ runs }) => runs === 'nothing')) {
    return `It calls ${name}, where a chain may keep a precompile of its own. The node was asked, and it returns nothing.`
  }
  const sentences = [
    `It calls ${name}, which the chain runs outside the EVM, so the node was asked what that does.`,
    frames.some(hidesLogs) &&
      'The node did not tell its events: transfers and approvals are read from the call itself.',
    isInDoubt(root) &&
      'The node could not take earlier steps or assumptions into account, so the real result may differ.',
    frames.some(({ foreign }) => foreign !== 'simulated') && 'Its gas is a guess.',
  ]
  return sentences.filter(Boolean).join(' ')
}

import { type Address, size } from 'viem'
import { CONSOLE } from '../abi/codec/consoleLog'
import { nameCall } from '../abi/codec/nameCall'
import { decodeRevert, describeRevert } from '../abi/codec/revert'
import { isSelectorName } from '../abi/entries'
import { wellKnownAbi } from '../abi/known/wellKnown'
import type { KnownAbis } from '../abi/knownAbis'
import { isPrecompile } from '../chain/account'
import type { Network } from '../chain/network'
import { type FoundName, foundNameText } from '../contract/names/foundNameText'
import { failureOrigin, isCreation, selectorOf } from '../evm/frames'
import { type Frame, NO_FUNDS, REVERTED } from '../evm/trace'
import { visibleText } from '../lib/visibleText'
import { shorten } from '../lib/words'

/** What turning a trace into words depends on. */
export interface DecodeContext {
  network: Network
  known: KnownAbis
  /** The user's name for an address. */
  labelOf(address: Address): string | undefined
  /** An address's name from any source but the user. */
  foundName?(address: Address): FoundName | undefined
  /** The one token of which the trace moves exactly this amount. */
  tokenMoved?(amount: bigint): Address | undefined
}

const precompiles = new Map([
  [1n, 'ecrecover'],
  [2n, 'sha256'],
  [3n, 'ripemd160'],
  [4n, 'identity'],
  [5n, 'modexp'],
  [6n, 'ecAdd'],
  [7n, 'ecMul'],
  [8n, 'ecPairing'],
  [9n, 'blake2f'],
  [10n, 'pointEvaluation'],
  [0x100n, 'p256Verify'],
])

/** A name that any contract could take keeps some digits beside it. */
export function addressName(address: Address, { network, labelOf, foundName }: DecodeContext): string {
  const digits = shorten(network.addressFormat.format(address))
  const found = foundName?.(address)
  if (address === CONSOLE) return 'console'
  return (
    labelOf(address) ??
    (found?.source === 'wellKnown' ? found.text : found ? `${foundNameText(found)} ${digits}` : digits)
  )
}

/** An address that is being given power shows every digit, because look-alikes share their ends. */
export function fullAddressName(address: Address, { network, labelOf, foundName }: DecodeContext): string {
  const found = foundName?.(address)
  const label = labelOf(address) ?? (found && foundNameText(found))
  const text = network.addressFormat.format(address)
  return label ? `${label} (${text})` : text
}

/** The function's name, its selector when no ABI has it, or what the frame does instead of calling one. */
export function actionName(frame: Frame, { known }: DecodeContext): string {
  if (isCreation(frame.kind)) return 'constructor'
  if (frame.kind === 'selfdestruct') return 'selfdestruct'
  if (frame.runs === 'precompile' && !isPrecompile(frame.target)) return 'transfer'
  if (frame.runs === 'precompile') return precompiles.get(BigInt(frame.target)) ?? 'bls12-381'
  if (frame.input === '0x') return frame.runs === 'code' ? 'receive' : 'payment'
  if (size(frame.input) < 4) return 'fallback'
  if (frame.target === CONSOLE) return 'log'
  return nameCall(known.forAddress(frame.codeAddress), frame.input)?.fn.name ?? selectorOf(frame)
}

/** Whether its function's name is a guess. A sentence has no arguments, and the standards' own selectors are not in doubt. */
function isDoubtful({ codeAddress, input }: Frame, { known }: DecodeContext): boolean {
  const fn = nameCall(known.forAddress(codeAddress), input)?.fn
  if (!fn?.isGuessed || isSelectorName(fn.name)) return false
  return !wellKnownAbi().functions.some(({ signature }) => signature === fn.signature)
}

/** "Token.transfer" */
export function callName(frame: Frame, context: DecodeContext): string {
  if (isCreation(frame.kind)) return 'the creation of a contract'
  const target = addressName(frame.target, context)
  if (frame.input !== '0x')
    return `${target}.${actionName(frame, context)}${isDoubtful(frame, context) ? ' (guessed)' : ''}`
  return `${frame.value > 0n ? 'a payment' : 'a call'} to ${target}`
}

/** Why a frame failed, as a phrase. */
export function frameFailureText(frame: Frame, { network, known }: DecodeContext): string {
  const { error = '', output, codeAddress } = failureOrigin(frame)
  if (error === NO_FUNDS) return `the sender has less ${network.currency.symbol} than the value`
  if (error !== REVERTED) return visibleText(error)
  return describeRevert(decodeRevert(output, known.forAddress(codeAddress)), network.addressFormat)
}

/** Ends a phrase that may bring its own full stop. */
export const sentence = (phrase: string): string =>
  `${phrase.charAt(0).toUpperCase()}${phrase.slice(1)}${/[.!?]$/.test(phrase) ? '' : '.'}`

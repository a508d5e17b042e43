import { type Hash, numberToHex, zeroAddress } from 'viem'
import { argumentLabel } from '../abi/arguments/callParams'
import { decodeCall } from '../abi/codec/decode'
import { formatValue, inUnits } from '../abi/codec/formatValue'
import type { KnownAbis } from '../abi/knownAbis'
import type { Call } from '../chain/call'
import { failureText } from '../chain/failureText'
import type { Network } from '../chain/network'
import type { Place } from '../evm/assume/callUnder'
import { differences, digest } from '../evm/effects/digest'
import { EngineError } from '../evm/errors'
import { allFrames, isInDoubt, lastingLogs } from '../evm/frames'
import { type Replay, replay } from '../evm/mined/replay'
import { traceTransaction } from '../evm/mined/traceTransaction'
import type { FullTransaction } from '../evm/rpcShapes'
import { toRpcOverrides } from '../evm/state/overrides'
import { REVERTED, type Trace } from '../evm/trace'
import { larger } from '../lib/bigint'
import { clipped, grouped } from '../lib/words'

export interface Rerun extends Replay {
  original: Trace
  block: bigint
}

export interface Change {
  label: string
  before: string
  after: string
}

/** A transaction that failed early was often given little gas, so its stand-in gets at least this. */
const AMPLE_GAS = 2n ** 24n
const MAX_VALUE_LENGTH = 200

const endsAlike = (a: Trace, b: Trace): boolean => differences(digest(a), digest(b))?.length === 0

/** Runs a call in a mined transaction's place: in its block, after those before it. Gas is free, as in any preview. */
export async function rerunTransaction(network: Network, hash: Hash, call: Call, place: Place): Promise<Rerun> {
  const { signal } = place
  const [mined, sent] = await Promise.all([
    traceTransaction(network, hash, signal),
    network.rpc.request<FullTransaction | null>('eth_getTransactionByHash', [hash], { signal }),
  ])
  if (mined.state !== 'mined' || !sent) throw new EngineError('The transaction to run again is not on this chain.')
  if (place.block !== mined.block - 1n)
    throw new EngineError(
      `The transaction to run again starts from block ${mined.block - 1n}, not from the chosen one.`,
    )
  const edited: FullTransaction = {
    ...sent,
    from: call.from ?? zeroAddress,
    to: call.to ?? null,
    input: call.data,
    value: numberToHex(call.value),
    gas: numberToHex(larger(BigInt(sent.gas), AMPLE_GAS)),
    gasPrice: '0x0',
  }
  const [unedited, ran] = await Promise.all([
    replay(network, sent, mined.block, signal),
    replay(network, edited, mined.block, signal, toRpcOverrides(place.overrides)),
  ])
  if (!endsAlike(unedited.trace, mined.trace) || mined.source.kind === 'receipt' || isInDoubt(ran.trace.root)) {
    throw new EngineError('This page cannot reproduce the mined transaction, so an edited run would prove nothing.')
  }
  return { ...ran, original: mined.trace, block: mined.block }
}

function factsOf({ root, extent }: Trace, network: Network, known: KnownAbis): Map<string, string> {
  const { addressFormat, currency } = network
  const abis = known.forAddress(root.target)
  const decoded = decodeCall(abis, root.input)
  const args = decoded?.fn.inputs.map((param, index): [string, string] => [
    `Argument ${argumentLabel(param, index)}`,
    formatValue(param.type, decoded.values[index] ?? '', addressFormat),
  ])
  const failure =
    root.error === REVERTED ? failureText({ status: 'reverted', data: root.output }, abis, addressFormat) : root.error
  return new Map([
    ['Sender', addressFormat.format(root.caller)],
    ['Contract', addressFormat.format(root.target)],
    ['Function', decoded?.fn.signature ?? root.input],
    ...(args ?? []),
    ['Value', inUnits(root.value, currency)],
    ['Outcome', failure ? `Fails: ${failure}` : 'Succeeds'],
    ...(extent === 'calls' ? [['Inner calls', grouped(allFrames(root).length - 1)] as const] : []),
    ['Events', grouped(lastingLogs(root).length)],
    ['Gas', grouped(root.gasUsed)],
  ])
}

/** What differs between the mined transaction and the run in its place, inputs first. */
export function changesOf({ original, trace }: Rerun, network: Network, known: KnownAbis): Change[] {
  const [mined, now] = [factsOf(original, network, known), factsOf(trace, network, known)]
  // More gas alone can turn a failure into a success. Each level of calls keeps a 64th back.
  if (original.root.error && original.root.gasUsed * 10n > original.root.gas * 9n) {
    mined.set('Gas limit', grouped(original.root.gas))
    now.set('Gas limit', grouped(trace.root.gas))
  }
  return [...now].flatMap(([label, after]) => {
    const before = mined.get(label)
    if (before === undefined || before === after) return []
    return [{ label, before: clipped(before, MAX_VALUE_LENGTH), after: clipped(after, MAX_VALUE_LENGTH) }]
  })
}

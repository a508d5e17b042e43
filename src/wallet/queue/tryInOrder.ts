import type { Address } from 'viem'
import type { KnownAbis } from '@/core/abi/knownAbis'
import { isOneBool } from '@/core/abi/types'
import { describeWarnings } from '@/core/actions/trace/describeWarnings'
import type { Network } from '@/core/chain/network'
import { isPlainConcern, type Warning, warnings } from '@/core/evm/analysis/warnings'
import { previewCalls } from '@/core/evm/preview/previewCalls'
import { REVERTED, type Trace } from '@/core/evm/trace'
import { errorMessage } from '@/core/lib/errorMessage'
import { decodeContext } from '@/store/decodeContext'
import type { QueuedCall } from '@/store/queue'
import type { Objection } from '../send/vetCall'
import { decodeQueued, paysAnAccount, toCall } from './queuedCall'

/** A reason to ask before sending. Without `call` it is about the queue as a whole. */
export interface Finding {
  call?: QueuedCall
  objection: Objection
}

export interface Trial {
  network: Network
  from: Address
  known: KnownAbis
  signal: AbortSignal
}

export const aboutAll = (text: string): Finding => ({ objection: { kind: 'warning', text } })

function objectionsTo(call: QueuedCall, trace: Trace, { network, known }: Trial): Objection[] {
  const { root } = trace
  if (root.error === REVERTED) return [{ kind: 'fails', failure: { status: 'reverted', data: root.output } }]
  if (root.error) return [{ kind: 'fails', failure: { status: 'halted', cause: root.error } }]
  if (root.runs === 'nothing' && call.to && call.data === '0x') {
    return paysAnAccount(call, known) ? [] : [{ kind: 'noCode' }]
  }
  const found = warnings(trace, isOneBool(decodeQueued(call, known)?.fn.outputs))
  const isPlain = (warning: Warning): boolean => isPlainConcern(warning, root)
  const texts = describeWarnings(
    found.filter((warning) => !isPlain(warning)),
    decodeContext(network, known),
  )
  return [
    ...found.filter(isPlain).map(({ kind }): Objection => ({ kind: kind === 'noCode' ? kind : 'returnsFalse' })),
    ...texts.map((text): Objection => ({ kind: 'warning', text })),
  ]
}

/** Runs the calls in order on shared state, and gives what is wrong with them. */
export async function tryInOrder(calls: readonly QueuedCall[], trial: Trial): Promise<Finding[]> {
  const { network, from, signal } = trial
  const untried = (cause: string): Finding[] => [aboutAll(`The calls could not be tried in order. ${cause}`)]
  try {
    const sequence = calls.map((call) => toCall(call, network.chainId, from))
    const { calls: previewed } = await previewCalls(network, sequence, { signal })
    if (previewed[0]?.check === 'differs') return untried('The in-page EVM’s result differs from the node’s.')
    return previewed.flatMap(({ trace }, at) => {
      const call = calls[at] as QueuedCall
      return objectionsTo(call, trace, trial).map((objection) => ({ call, objection }))
    })
  } catch (error) {
    signal.throwIfAborted()
    return untried(errorMessage(error))
  }
}

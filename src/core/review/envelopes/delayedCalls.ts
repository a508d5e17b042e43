import { getAddress } from 'viem'
import type { Envelope, EnvelopeContext, Wrapper } from './envelope'
import { governorFunctions } from './governor'
import { timelockFunctions } from './timelock'
import { openBallot } from './vote'
import { zodiacDelayFunctions } from './zodiacDelay'

export const delayedFunctions = [...governorFunctions, ...timelockFunctions, ...zodiacDelayFunctions]

export async function openDelayed(wrapper: Wrapper, context: EnvelopeContext): Promise<Envelope | undefined> {
  if (wrapper.kind === 'typedData') return openBallot(wrapper.typedData, context)
  if (wrapper.kind !== 'call' || !wrapper.to) return undefined
  const selector = wrapper.data.slice(0, 10).toLowerCase()
  const called = delayedFunctions.find((each) => each.selector === selector)
  return called?.open({ ...wrapper, to: getAddress(wrapper.to) }, context)
}

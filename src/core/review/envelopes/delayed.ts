import type { EnvelopeModule } from './envelope'

/** Every function that delayedCalls.ts reads. A test keeps the two alike. */
export const DELAYED_SELECTORS = [
  '7d5e81e2 da95691a 164a1ab1 56781388 15373e3d 7b3c71d3 5f398a14 8ff262e3 3bccf4fd 4634c61f cee87708 5b8d0e0d',
  '03420181 160cbed7 ddf0b009 2656227d fe0d94c1 01d5062a 8f2a0bb0 134008d3 e38335e5 3a66f901 0825f38f 468721a7',
  '5229073f ee072baf',
].flatMap((line) => line.split(' '))

export const hasDelayedSelector = (data: string): boolean => DELAYED_SELECTORS.includes(data.slice(2, 10).toLowerCase())

/** Proposals, votes, and calls that wait in a timelock. Their code loads only for a request that may be one. */
export const delayed: EnvelopeModule = {
  async open(wrapper, context) {
    const mayBe =
      wrapper.kind === 'call'
        ? !wrapper.isDelegateCall && hasDelayedSelector(wrapper.data)
        : wrapper.kind === 'typedData' && wrapper.typedData.message.type.endsWith('Ballot')
    if (!mayBe || context.chainId !== context.network.chainId) return undefined
    return (await import('./delayedCalls')).openDelayed(wrapper, context)
  },
}

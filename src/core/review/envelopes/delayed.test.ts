import { expect, test } from 'vitest'
import { DELAYED_SELECTORS } from './delayed'
import { delayedFunctions } from './delayedCalls'

test('the selectors that load the code for delayed calls are those that it reads', () => {
  expect(DELAYED_SELECTORS).toEqual(delayedFunctions.map(({ selector }) => selector.slice(2)))
})

import { expect, test } from 'vitest'
import { parseSignatures } from '@/core/abi/serialization/signature'
import { groupFunctions } from './functionGroups'

const abi = parseSignatures(
  ['changeAdmin(address)', 'upgradeToAndCall(address,bytes)', 'withdraw()', 'deposit()'].map(
    (each) => `function ${each} payable`,
  ),
)
const names = (isProxy) => groupFunctions(abi, isProxy).write.map(({ name }) => name)

test('a proxy’s admin functions come after the contract’s own, and other contracts keep their order', () => {
  expect(names(true)).toEqual(['withdraw', 'deposit', 'changeAdmin', 'upgradeToAndCall'])
  expect(names(false)).toEqual(['changeAdmin', 'upgradeToAndCall', 'withdraw', 'deposit'])
})

import { keccak256, stringToHex, zeroHash } from 'viem'
import { expect, test } from 'vitest'
import { parseAbi } from '../serialization/parseAbi'
import { roleName } from './roleName'

test('a common role is known by its hash, and any other by its getter', () => {
  expect(roleName('0x9f2df0fed2c77648de5860a4cc508cd0818c85b8b8a1ab4ceeef8d981c8956a6')).toBe('MINTER_ROLE')
  const harvester = keccak256(stringToHex('HARVESTER_ROLE'))
  expect(roleName(harvester)).toBeUndefined()
  const { abi } = parseAbi([{ type: 'function', name: 'HARVESTER_ROLE', inputs: [], outputs: [{ type: 'bytes32' }] }])
  expect(roleName(harvester, [abi])).toBe('HARVESTER_ROLE')
})

test('zero is the default admin only where a role is meant', () => {
  expect(roleName(zeroHash, [], 'previousAdminRole')).toBe('DEFAULT_ADMIN_ROLE')
  expect(roleName(zeroHash, [], 'salt')).toBeUndefined()
})

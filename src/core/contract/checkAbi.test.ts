import { expect, test } from 'vitest'
import { parseSignatures } from '../abi/serialization/signature'
import { checkAbi } from './checkAbi'
import { storageLayoutOf } from './storageLayout'

const { functions } = parseSignatures(['function count()', 'function reset()'])
const [count, reset] = functions
const layerWith = (...held) => ({
  code: `0x${held.map(({ selector }) => `63${selector.slice(2)}`).join('')}`,
  recovered: held.map(({ selector }) => ({ selector })),
})
const quiet = { answers: {}, answersEverything: false }
const notes = (layers, inspection) => Object.fromEntries(checkAbi({ functions, layers, inspection }))

test('a function that no layer has is flagged', () => {
  expect(notes([layerWith(count)], quiet)).toEqual({ 'reset()': { isMissing: true } })
  expect(notes([layerWith(), layerWith(count, reset)], quiet)).toEqual({})
})

test.each([
  ['a proxy may not have been seen through', [layerWith(count)], undefined],
  ['some code is unread', [{ code: '0x00' }, layerWith(count)], quiet],
  ['the dispatcher is of an unknown kind', [layerWith()], quiet],
  ['the contract answers a call that its code lacks', [layerWith(count)], { ...quiet, answers: { owner: 1n } }],
  ['the contract answers everything', [layerWith(count)], { ...quiet, answersEverything: true }],
])('nothing is flagged when %s', (_, layers, inspection) => {
  expect(notes(layers, inspection)).toEqual({})
})

test('at a proxy, the layout is the implementation’s and never the proxy’s own', () => {
  const behind = { ...layerWith(count), link: { kind: 'eip1967' } }
  const artifactOf = (fn) => ({ abi: { functions: [fn] }, storageLayout: 'saved' })
  expect(storageLayoutOf([layerWith(reset)], artifactOf(reset))).toBe('saved')
  expect(storageLayoutOf([layerWith(reset), behind], artifactOf(reset))).toBeUndefined()
  expect(storageLayoutOf([layerWith(reset), behind], artifactOf(count))).toBe('saved')
  const found = { storageLayout: 'found' }
  expect(storageLayoutOf([layerWith(reset), { ...behind, found }], artifactOf(reset))).toBe('found')
})

import { expect, test } from 'vitest'
import { isSendable } from '@/wallet/queue/progress'
import { mergeQueues } from './mergeQueues'

const network = { key: '1', ephemeral: false }
const call = (id, value = '1', attempts = []) => ({ id, to: `0x${'11'.repeat(20)}`, data: '0x', value, attempts })
const queue = (calls, retired = []) => ({ chainId: 1, ephemeral: false, calls, retired })
const sent = [{ entryId: 'e', seen: 'done' }]
const rejected = [{ entryId: 'r', seen: 'failed' }]

test.each([
  ['different calls are all kept, in order', queue([call('a')]), queue([call('b', '2')]), ['1 sendable', '2 sendable']],
  ['a call sent here stays sent', queue([call('a', '1', sent)]), queue([call('a')]), ['1 held']],
  ['a call sent there is not sent here', queue([call('a')]), queue([call('a', '1', sent)]), ['1 held']],
  [
    'a rejection here hides no success there',
    queue([call('a', '1', rejected)]),
    queue([call('a', '1', sent)]),
    ['1 held'],
  ],
  ['a call whose fate the file lacks is held', queue([]), queue([call('a', '1', [{ entryId: 'x' }])]), ['1 held']],
  ['a call sent and cleared here does not come back', queue([], ['a']), queue([call('a')]), []],
  ['a call sent and cleared there is held', queue([call('a')]), queue([], ['a']), ['1 held']],
  ['two unsent versions are both kept', queue([call('a')]), queue([call('a', '2')]), ['1 sendable', '2 sendable']],
  ['the old version of a sent call is held', queue([call('a', '2', sent)]), queue([call('a')]), ['2 held', '1 held']],
  [
    'an edit of a call sent there is held',
    queue([call('a', '2')]),
    queue([call('a', '1', sent)]),
    ['2 held', '1 held'],
  ],
])('%s', (_, mine, theirs, expected) => {
  const merged = mergeQueues(mine, theirs)
  expect(merged.calls.map((each) => `${each.value} ${isSendable(each, network) ? 'sendable' : 'held'}`)).toEqual(
    expected,
  )
  expect(mergeQueues(merged, theirs)).toEqual(merged)
})

import { expect, test } from 'vitest'
import { A, B } from '../../../../tests/support/grammar'
import { repeatWarnings } from './repeats'

const pay = (to, value) => ({ to, value, data: '0x' })
const file = (...calls) => calls.map((call, at) => ({ call, row: at + 2 }))

test('a call that is in the file twice, queued, pending or sent is warned of', () => {
  const calls = file(pay(A, 1n), pay(B, 1n), pay(A, 1n), pay(B, 2n))
  const earlier = [
    { ...pay(A, 1n), standing: 'sent', at: new Date(2030, 0, 31, 12).getTime() },
    { ...pay(B, '1'), standing: 'queued' },
    { ...pay(B, 2n), standing: 'unsettled' },
  ]
  expect(repeatWarnings(calls, earlier)).toEqual([
    'Rows 2 and 4 were already sent, most recently on 31 January 2030.',
    'Row 5 was already handed to a wallet, and may go through.',
    'Row 3 is already in the queue.',
    'Rows 2 and 4 are the same, and each would be sent.',
  ])
})

test('another amount to one payee, or one amount to several, is ordinary', () => {
  expect(repeatWarnings(file(pay(A, 1n), pay(A, 2n), pay(B, 1n)), [{ ...pay(A, 3n), standing: 'sent' }])).toEqual([])
})

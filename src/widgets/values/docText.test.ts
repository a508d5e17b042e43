import { expect, test } from 'vitest'
import { docParts } from './docText'

test('references become code, and everything else stays as it is', () => {
  const doc = 'See {IERC20-transfer} and {xref-ERC20-_approve-address-}[_approve]: `to` gets <b>{a b}</b> `'
  expect(docParts(doc).map(({ text, isCode }) => (isCode ? [text] : text))).toEqual([
    'See ',
    ['IERC20.transfer'],
    ' and ',
    ['_approve'],
    ': ',
    ['to'],
    ' gets <b>{a b}</b> `',
  ])
})

test('doubled backticks leave none behind', () => {
  expect(docParts("in ``owner``'s account").map(({ text }) => text)).toEqual(['in ', 'owner', "'s account"])
})

test('a list gets its lines back, and a subtraction stays whole', () => {
  expect(docParts('Requirements: - a - b is positive. - It is open.')).toEqual([
    { text: 'Requirements:\n• a - b is positive.\n• It is open.', isCode: false },
  ])
})

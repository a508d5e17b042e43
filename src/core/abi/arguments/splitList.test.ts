import { expect, test } from 'vitest'
import { A, B, read, refused } from '../../../../tests/support/grammar'

const payments = '(address to,uint256 amount)[]'
const paid = [
  [A, '5'],
  [B, '1000'],
]
test.each([
  [payments, `${A},5\n\n${B},1000`, paid],
  [payments, `${A};5\r\n${B};1,000`, paid],
  [payments, `${A} 5\n${B}=1000`, paid],
  [payments, `Amount\tTo\n5\t${A}\n1,000\t${B}\n\t\n`, paid],
  [payments, `(${A}, 5), (${B}, 1000)`, paid],
  [payments, `[\n\t{ to: '${A}', amount: 5n },\n\t{ amount: 1e3, to: ${B} },\n]`, paid],
  [payments, `(${A}, 5)`, [[A, '5']]],
  [payments, `${A},1,000`, refused(/Item 1: This has 3 values, and 2 are needed/)],
  [payments, `${A}\t5\n${B}\t`, refused(/Item 2, amount is empty/)],
  [payments, `[${A}, 5]`, refused(/in brackets/)],
  [
    '(uint8,string)[]',
    '1\tHi, you :)\n2\t"a ""b""\nC:\\new"\n3\t',
    [
      ['1', 'Hi, you :)'],
      ['2', 'a "b"\nC:\\new'],
      ['3', ''],
    ],
  ],
  ['(uint8 a,uint8 b)', 'B\tA\n2\t1\n', ['1', '2']],
  ['uint256[]', '1\t100\n2\t200', refused(/several rows and columns/)],
  ['(uint8 a,uint8 b)', '{a: 1, a: 2, b: 3}', refused(/given twice/)],
  ['(uint8 a,uint8 a)', '{a: 1}', refused(/in order/)],
  ['address[]', `${A} ${B}`, [A, B]],
  ['uint256[]', '[100,200,300]', ['100', '200', '300']],
  ['uint256[]', '[1000000 [1e6], 2]', ['1000000', '2']],
  ['uint256[]', '1\t2\t3', ['1', '2', '3']],
  ['uint256[]', '100,200', refused(/ambiguous/)],
  ['uint256[]', '1,500\n2,500', refused(/ambiguous/)],
  ['uint256[]', '[1,500, 2,500]', refused(/ambiguous/)],
  ['uint256[]', '[1,5 ether]', refused(/ambiguous/)],
  ['uint256[]', '100 200', refused(/one grouped number or several items/)],
  ['uint256[]', '1\n\n2', refused(/Item 2 is empty/)],
  ['uint256[]', '[1, 2)', refused(/no opening bracket/)],
  ['uint256[]', '', refused(/Write \[\]/)],
  [
    'uint8[][]',
    '1\t2\n3\t4',
    [
      ['1', '2'],
      ['3', '4'],
    ],
  ],
  ['uint8[][]', '["[1,2]"]', [['1', '2']]],
  ['uint8[][]', '[1,2]', refused(/in brackets/)],
  ['string[]', "it's\nfine", ["it's", 'fine']],
  ['string[]', 'Hello, you\nBye', refused(/in quotes/)],
  ['string[]', '[a,,b]', refused(/Item 2: It is empty/)],
  ['string[]', '["\\x"]', refused(/not an escape/)],
  ['string[]', '["a" "b"]', refused(/Expected a comma/)],
])('%s %j', (type, text, expected) => expect(read(type, text)).toEqual(expected))

test('limits', () => {
  expect(read('uint8[]', '1\n'.repeat(100_000))).toHaveLength(100_000)
  expect(read('uint8[]', '1\n'.repeat(100_001))).toEqual(refused(/100,000 items at most/))
  expect(read('uint8[]', `[${'1, '.repeat(5_000_000)}]`)).toEqual(refused(/100,000 items at most/))
  expect(read('uint8[]', '['.repeat(100_000))).toEqual(refused(/32 deep/))
  expect(read('uint256[1000000000]', '')).toEqual(refused(/too long/))
})

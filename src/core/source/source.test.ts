import { expect, test } from 'vitest'
import { checkSize } from './build'
import { CallGraph } from './callGraph'
import { findFunction, inheritanceOf } from './findFunction'
import { matchRuntime } from './matchCode'
import { parseFile } from './parsedFile'
import { readBuildTexts } from './readBuild'
import { searchSource } from './searchSource'
import { highlightLine, linesInComments } from './solidity/highlight'
import { entriesByPc, parseSourceMap } from './sourceMap'

test('a map’s empty fields repeat, and its entries skip the data of a PUSH', () => {
  const map = '3:5:0;:7;;9::1:i'
  expect(parseSourceMap(map).map((entry) => Object.values(entry).join(':'))).toEqual([
    '3:5:0:-',
    '3:7:0:-',
    '3:7:0:-',
    '9:7:1:i',
  ])
  expect(Object.keys(entriesByPc(map, Uint8Array.of(0x61, 1, 2, 0x5f, 0x60, 1, 0x56, 0xfe)))).toEqual([
    '0',
    '3',
    '4',
    '6',
  ])
})

test('runtime code may differ in immutables, libraries and the metadata hash, and in nothing else', () => {
  const code = (immutable, library, constant, hash) =>
    `0x7f${immutable.repeat(64)}73${library}7f${constant.repeat(64)}a264697066735822${hash.repeat(68)}`
  const built = code('0', `__$${'a'.repeat(34)}$__`, '1', '2')
  const library = 'b'.repeat(40)
  expect(matchRuntime(code('9', library, '1', '2'), built)).toBe('exact')
  expect(matchRuntime(code('9', library, '1', '3'), built)).toBe('rebuilt')
  expect(matchRuntime(code('9', library, '4', '2'), built)).toBeUndefined()
  expect(matchRuntime(`${code('9', library, '1', '2')}00`, built)).toBeUndefined()
})

test('offsets count bytes, whatever the letters and line ends, and braces in strings do not count', () => {
  const content =
    '// é€😀\r\ncontract A {\r\n  function f() public {\r\n    s = "};"; x.g{value: 1}();\r\n    if (a) return;\r\n  }\r\n}'
  const [definition] = parseFile({ path: 'A.sol', content }).definitions
  const bytes = Buffer.from(content)
  expect(definition.statements().map(({ start, end, line }) => `${line} ${bytes.subarray(start, end)}`)).toEqual([
    '4 s = "};"',
    '4 x.g{value: 1}()',
    '5 if (a)',
    '5 return',
  ])
})

test('a form’s function is the most derived one, and overloads that cannot be told apart give none', () => {
  const content = `contract Base {
    mapping(address => uint) public balances;
    function pay(uint amount) public virtual {}
    function pay(address to) public {}
    function take(Order calldata order) external {}
    function take(IToken token) external {}
  }
  contract Main is Base {
    function pay(uint amount) public override {}
    function () external {}
  }`
  const source = { name: 'Main', path: 'M.sol', files: [{ path: 'M.sol', content }] }
  const signatures = ['pay(uint256)', 'pay(address)', 'balances(address)', 'fallback()', 'take(address)', 'gone()']
  expect(signatures.map((signature) => findFunction(source, signature)?.line)).toEqual([
    9,
    4,
    2,
    10,
    undefined,
    undefined,
  ])
  expect(searchSource(source.files, 'PAY(uint').map(({ line }) => line)).toEqual([3, 9])
})

test('a line is highlighted alone, and loses no character', () => {
  const lines = ['/* a', 'b */ return "// c"; // d', 'uint x']
  const starts = linesInComments(lines.join('\n'))
  const tokens = lines.map((line, index) => highlightLine(line, starts[index]))
  expect(tokens.map((line) => line.map(({ text }) => text).join(''))).toEqual(lines)
  expect(tokens.flat().flatMap(({ kind }) => (kind === 'plain' ? [] : kind))).toEqual([
    ...['comment', 'comment', 'keyword', 'literal', 'comment', 'type'],
  ])
})

test('Hardhat 3’s two files make one build, and neither does alone', () => {
  const input = JSON.stringify({ id: 'x', input: { sources: { 'project/A.sol': { content: 'contract A {}' } } } })
  const contracts = { 'project/A.sol': { A: { evm: { deployedBytecode: { object: '6001', sourceMap: '0:1:0' } } } } }
  const output = JSON.stringify({ id: 'x', output: { sources: { 'project/A.sol': { id: 0 } }, contracts } })
  expect(readBuildTexts([input, output])).toMatchObject([{ files: [{ id: 0 }], contracts: [{ name: 'A' }] }])
  expect([input, output, '{"input": {'].flatMap((text) => readBuildTexts([text]))).toEqual([])
})

test('source past the limit is refused', () => {
  expect(() => checkSize({ files: [{ content: ' '.repeat(8_000_001) }] })).toThrow(
    'The source has 8,000,001 characters, more than the limit of 8,000,000.',
  )
})

test('a call goes to the override, the base or the library that it names, even after a very long literal', () => {
  const content = `library L { function f() internal {} }
    contract A { function f() internal virtual {} }
    contract B is A {
      function f() internal override {}
      function g() public { f(); super . f(); list[0].f(); h("${'a'.repeat(2_000_000)}", L.f()); }
    }`
  const file = { path: 'B.sol', content }
  const graph = new CallGraph({ name: 'B', path: file.path, files: [file] })
  const g = parseFile(file).definitions.at(-1)
  expect(g.statements().map((each) => graph.callees(g, each).map(({ contract }) => contract))).toEqual([
    ['B'],
    ['A'],
    ['L'],
    ['L'],
  ])
})

test('a lone CR ends a comment, as it does for solc, so that it hides no code', () => {
  expect(highlightLine('// note\rreturn', false).at(-1)).toEqual({ kind: 'keyword', text: 'return' })
})

test('a base is found under its alias, and one that shares its name with other code is not guessed', () => {
  const file = (path, content) => ({ path, content })
  const base = file('A.sol', 'contract Token { function pay() public {} }')
  const derived = file('B.sol', 'import {Token as Old} from "A.sol"; contract Token is Old {}')
  expect(findFunction({ name: 'Token', path: 'B.sol', files: [base, derived] }, 'pay()').file.source).toBe(base)
  const files = [base, { ...base, path: 'C.sol' }, file('D.sol', 'contract Main is Token {}')]
  expect(inheritanceOf({ name: 'Main', path: 'D.sol', files })).toEqual({ definitions: [], knowsAllBases: false })
})

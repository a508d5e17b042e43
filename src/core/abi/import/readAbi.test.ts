import { readdirSync, readFileSync } from 'node:fs'
import fc from 'fast-check'
import { toEventSelector, toFunctionSelector } from 'viem'
import { describe, expect, test } from 'vitest'
import expected from '../../../../tests/cases/abi/expected.json'
import plain from '../../../../tests/cases/abi/plain.json'
import { packagedArtifacts } from '../../../../tests/support/packagedArtifacts'
import { decodeText } from '../../lib/decodeText'
import { abiFromText } from '../serialization/parseAbi'
import { serializeAbi } from '../serialization/serializeAbi'
import { typeName } from '../typeName'
import { readAbi, readAbiFiles } from './readAbi'

const A = `0x${'1'.repeat(40)}`
const caseText = (name) => decodeText(readFileSync(`tests/cases/abi/${name}`))
const signatures = (entries) => entries.map((entry) => entry.signature)
const json = JSON.stringify
const first = async (text) => {
  const reading = await readAbi(text)
  expect(reading.problem).toBeUndefined()
  return reading.candidates[0]
}

describe('the sample files', () => {
  const problems = {
    'explorer-unverified.json': 'The explorer has no verified source for this contract, so its reply holds no ABI.',
    'truncated.json': 'Syntax error at line 16, column 13: the text ends early, inside a string.',
    'bytecode.txt': 'This is bytecode, not an ABI.',
    'empty.json': 'The ABI has no entries.',
  }

  test.each(readdirSync('tests/cases/abi').filter((name) => name !== 'expected.json'))('%s', async (name) => {
    const wanted = expected[name]
    const reading = await readAbi(caseText(name))
    if (wanted.error) return expect(reading).toMatchObject({ ok: false, problem: problems[name] })
    if (wanted.choose) return expect(reading.candidates.map((each) => each.name)).toEqual(wanted.choose)

    expect(reading.candidates).toHaveLength(1)
    const [{ abi, skipped, offers, notes, name: contractName }] = reading.candidates
    const byFunction = (pick) => Object.fromEntries(abi.functions.map((fn) => [fn.signature, pick(fn)]))
    expect(byFunction((fn) => fn.mutability)).toEqual(wanted.functions)
    expect(signatures(abi.events)).toEqual(wanted.events ?? [])
    expect(signatures(abi.errors)).toEqual(wanted.errors ?? [])
    expect(Object.fromEntries(skipped.map((entry) => [entry.name, entry.reason]))).toEqual(wanted.skipped ?? {})
    expect(Object.fromEntries(offers.map((offer) => [offer.chainId, offer.address]))).toEqual(wanted.offers ?? {})
    expect(byFunction((fn) => fn.doc)).toMatchObject(wanted.docs ?? {})
    expect(byFunction((fn) => fn.outputs.map((output) => typeName(output.type)))).toMatchObject(wanted.outputs ?? {})
    expect(abi.fallback?.payable).toBe(wanted.fallback && true)
    expect(notes).toEqual(wanted.note ? [expect.stringMatching(/IERC20 is not in the text.*contract type/)] : [])
    if (wanted.name) expect(contractName).toBe(wanted.name)
    expect(abiFromText(serializeAbi(abi))).toEqual(abi)
  })
})

test("OpenZeppelin's, Uniswap's and Safe's artifacts load whole, with viem's selectors", async () => {
  const artifacts = packagedArtifacts()
  expect(artifacts.length).toBeGreaterThan(200)
  for (const { path, text, abi: entries } of artifacts) {
    const { abi, skipped } = await first(text)
    const of = (type) => entries.filter((entry) => entry.type === type)
    expect(skipped, path).toEqual([])
    expect(
      abi.functions.map((fn) => fn.selector),
      path,
    ).toEqual(of('function').map(toFunctionSelector))
    expect(
      abi.events.map((event) => event.topic),
      path,
    ).toEqual(of('event').map(toEventSelector))
    expect(abiFromText(serializeAbi(abi)), path).toEqual(abi)
  }
})

describe('other wrappings of the same ABI', () => {
  const text = json(plain)
  test.each([
    ['Python', `import json\n\nTALLY_ABI = json.loads('''${text}''')\n`, 'TALLY'],
    ['CommonJS', `module.exports = ${text};`, undefined],
    ['a default export', `import type { Abi } from 'viem'\nexport default ${text} as const satisfies Abi`, undefined],
    [
      'TypeChain',
      `import { Contract } from "ethers";\nconst _abi = ${text} as const;\nexport class F { x = { a() {} } }`,
      undefined,
    ],
    [
      'a spread',
      `const base = ${json(plain.slice(0, 2))}\nexport const tallyAbi: Abi = [...base, ${text.slice(1).replace(/^.*?"amount"}\],"outputs":\[\]},/, '')}`,
      'tally',
    ],
    ['an old version commented out', `const abi = ${text};\n// const abi = ['function old()'];`, undefined],
    ['an old version in a block comment', `const abi = ${text};\n/*\nconst abi = ['function old()'];\n*/`, undefined],
    ['an old version over several lines', `# ABI = [\n#   'function old()',\n# ]\nABI = ${text}`, undefined],
    [
      'a contract with assembly and no pragma',
      'contract Tally {\n  uint public count;\n  function add(uint a) public {\n    assembly {\n      let b := a\n    }\n  }\n  function fund() external payable {}\n}',
      'Tally',
    ],
    ['entries with no brackets', text.slice(1, -1), undefined],
    ['two lists in a row', `${json(plain.slice(0, 2))}\n${json(plain.slice(2))}`, undefined],
    ['curly quotes', text.replace(/"([^"]*)"/g, '“$1”'), undefined],
    ['prose around a fence', `Here it is:\n\n\`\`\`json\n${text}\n\`\`\`\nEnjoy!`, undefined],
    ['solc --abi', `\n======= src/T.sol:Tally =======\nContract JSON ABI\n${text}\n`, 'Tally'],
    ['solc standard JSON', json({ contracts: { 'T.sol': { Tally: { abi: plain } } }, sources: {} }), 'Tally'],
    ['Vyper combined_json', json({ 'src/Tally.vy': { abi: plain, bytecode: '0x00' }, version: '0.4.0' }), 'Tally'],
    ['getsourcecode', json({ status: '1', result: [{ ABI: text, ContractName: 'Tally' }] }), 'Tally'],
    ["TRON's getcontract", json({ name: 'Tally', abi: { entrys: plain } }), 'Tally'],
    [
      'parseAbi',
      `parseAbi([\n'function count() view returns (uint)',\n'function add(uint)', 'function fund() payable'])`,
      undefined,
    ],
    [
      'wrapped signatures',
      'function count()\n  external view\n  returns (uint); // now\nadd(\n uint a\n); fund()',
      undefined,
    ],
    [
      'functions with bodies',
      'uint public count;\nfunction add(uint a) public { count += a; }\nfunction fund() external payable {}',
      undefined,
    ],
  ])('%s', async (_, wrapped, name) => {
    const { candidates } = await readAbi(wrapped)
    expect(signatures(candidates.at(-1).abi.functions)).toEqual(['count()', 'add(uint256)', 'fund()'])
    expect(candidates.at(-1).name).toBe(name)
  })

  test.each(['utf16le', 'utf16be'])('%s with no byte-order mark', (encoding) => {
    const bytes = Buffer.from(text, 'utf16le')
    expect(decodeText(encoding === 'utf16be' ? bytes.swap16() : bytes)).toBe(text)
  })

  test('lines from an interface may name a contract type', async () => {
    const { abi, notes } = await first('function sweep(IERC20 token) external;')
    expect([signatures(abi.functions), notes.length]).toEqual([['sweep(address)'], 1])
  })

  test('an array length that depends on how a division rounds is not guessed', async () => {
    const { abi, skipped } = await first(
      'contract A { uint constant N = 5; function f(uint[N / 2 * 2] memory a) public {} function g() public {} }',
    )
    expect([signatures(abi.functions), skipped.map(({ name }) => name)]).toEqual([['g()'], ['f']])
  })

  test('signatures may use a struct declared among them', async () => {
    const { abi } = await first(
      json(['struct Pair { uint a; bool b; }', 'function put(Pair pair) view returns (Pair)']),
    )
    expect(signatures(abi.functions)).toEqual(['put((uint256,bool))'])
  })
})

test('a bad file among good ones becomes a note', async () => {
  const reading = await readAbiFiles([
    { name: 'a.json', text: '[{' },
    { name: 'Tally.abi', text: json(plain) },
  ])
  expect(reading.candidates).toMatchObject([{ name: 'Tally', notes: [expect.stringMatching(/^a.json: Syntax error/)] }])
})

test.each([
  ['[\n {"name": "a"\n  "type": "function"}]', /line 3, column 3: expected a comma or } but found “"type"”/],
  ['export const abi = [\n  makeEntry(),\n]', /line 2, column 3: “makeEntry” is not a value, and code is never run/],
  ['contract A {\n  function f( public {}\n}', /line 2, column \d+/],
  ['{"status":"0","result":"Invalid API Key"}', /explorer sent an error.*Invalid API Key/],
  ['{"name": "my-package"}', /No ABI was found/],
  ['function f(uint7 a)', /“f”: “uint7” is not an ABI type/],
  [A, /an address/],
  ['<!doctype html>', /web page/],
  ['@external\ndef f():\n  pass', /Vyper source/],
  ['hello', /not an ABI/],
])('%j is refused with its cause', async (text, problem) => {
  expect((await readAbi(text)).problem).toMatch(problem)
})

test('limits', async () => {
  const entries = (count) => json(Array.from({ length: count }, (_, index) => `f${index}()`))
  expect((await first(entries(10_000))).abi.functions).toHaveLength(10_000)
  expect((await readAbi(entries(10_001))).problem).toBe('This ABI has 10,001 entries; the limit is 10,000.')
  expect((await readAbi(' '.repeat(50 * 2 ** 20 + 1))).problem).toMatch(/limit of 50 MB/)
  expect((await first(`f(uint${'[]'.repeat(32)})`)).skipped).toEqual([])
  expect((await readAbi(`f(uint${'[]'.repeat(33)})`)).problem).toMatch(/32 deep/)
  expect((await readAbi(`f${'('.repeat(100_000)}`)).problem).toMatch(/32 deep/)
  expect((await readAbi('['.repeat(100_000))).problem).toMatch(/nest too deeply/)
})

test('a damaged sample gives contracts or a problem, never a crash', async () => {
  const samples = Object.keys(expected).map(caseText)
  const noise = fc.oneof(fc.constantFrom(...'[]{}()"\',:;\\', 'null', '0', '[]', '{}', ''), fc.string())
  const property = fc.asyncProperty(
    fc.constantFrom(...samples),
    fc.nat(),
    fc.nat(30),
    noise,
    async (text, at, cut, put) => {
      const start = at % text.length
      const reading = await readAbi(text.slice(0, start) + put + text.slice(start + cut))
      if (!reading.ok) expect(reading.problem).toMatch(/\w+ \w+/)
      else for (const { abi } of reading.candidates) expect(abiFromText(serializeAbi(abi))).toEqual(abi)
    },
  )
  await fc.assert(property, { seed: 3, numRuns: 3000 })
})

test('files that hold only a type, a constant, an error or an import are read with the others', async () => {
  const files = {
    'Qty.sol': 'type Qty is uint96;',
    'Size.sol': 'uint256 constant SIZE = 2;',
    'Errors.sol': 'import "./Qty.sol";\nerror Short(Qty left);',
    'All.sol': 'import "./Errors.sol";\nimport "./Size.sol";',
    'Empty.sol': '// Nothing yet.',
    'Shop.sol':
      'import "./All.sol"; contract Shop { function buy(Qty[SIZE] calldata q) external { revert Short(q[0]); } }',
  }
  const { candidates } = await readAbiFiles(Object.entries(files).map(([name, text]) => ({ name, text })))
  expect(candidates).toMatchObject([
    {
      abi: { functions: [{ signature: 'buy(uint96[2])' }], errors: [{ signature: 'Short(uint96)' }] },
      notes: [],
      skipped: [],
    },
  ])
  const pasted = await readAbi('type Qty is uint96;\nfunction buy(Qty q) external;')
  expect(pasted.candidates[0].abi.functions).toMatchObject([{ signature: 'buy(uint96)' }])
})

import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { contracts } from '../../../../../tests/support/chain'
import { parseAbi } from '../../serialization/parseAbi'
import { serializeAbi } from '../../serialization/serializeAbi'
import { Program } from './program'
import { readContract, readSolidity } from './readSolidity'

const file = (name) => ({ name, text: readFileSync(name, 'utf8') })
const read = (text) => readSolidity([{ name: '', text }])

/** Entries as sorted JSON lines, without what solc's ABI does not hold or spells in its own way. */
function lines(abi, kinds) {
  const isOwn = (key, value) =>
    key === 'doc' || key === 'enumNames' || (key === 'internalType' && /^(address|function)/.test(value))
  return JSON.parse(serializeAbi(abi))
    .filter((entry) => kinds.includes(entry.type))
    .map((entry) => JSON.stringify(entry, (key, value) => (isOwn(key, value) ? undefined : value)))
    .sort()
}

function expectSameAsSolc({ abi, skipped, notes, name }, entries, callable) {
  const compiled = parseAbi(entries).abi
  expect([...skipped, ...notes], name).toEqual([])
  expect(lines(abi, callable), name).toEqual(lines(compiled, callable))
  // solc lists only those of a library's errors that the contract can reach.
  expect(lines(abi, ['event', 'error']), name).toEqual(expect.arrayContaining(lines(compiled, ['event', 'error'])))
}

test("every OpenZeppelin contract and interface reads as in solc's artifact", () => {
  const root = 'node_modules/@openzeppelin/contracts'
  const paths = readdirSync(root, { recursive: true }).filter((path) => path.endsWith('.sol'))
  const program = new Program(paths.map((path) => file(`${root}/${path}`)))
  const built = new Set(readdirSync(`${root}/build/contracts`))
  const scopes = [...program.contracts.values()].filter(
    ({ contract }) => contract.kind !== 'library' && built.has(`${contract.name}.json`),
  )
  expect(scopes.length).toBeGreaterThan(150)
  for (const scope of scopes) {
    const { abi } = JSON.parse(readFileSync(`${root}/build/contracts/${scope.contract.name}.json`, 'utf8'))
    // solc leaves out the constructor of an abstract contract.
    const creation = scope.contract.kind === 'contract' ? ['constructor'] : []
    expectSameAsSolc(readContract(program, scope), abi, ['function', 'fallback', 'receive', ...creation])
  }
})

test('getters, constants, value types and shadowed names read as solc compiles them', () => {
  const path = 'tests/contracts/Declarations.sol'
  const [candidate, ...others] = readSolidity([file(path)])
  expect(others).toEqual([])
  expectSameAsSolc(candidate, contracts(path).Declarations.abi, ['function', 'fallback', 'receive', 'constructor'])
  expect(candidate.abi.creation.inputs[0].enumNames).toEqual(['Small', 'Large'])
  expect(candidate.abi.functions.find((fn) => fn.signature === 'move((int64,int64))')).toMatchObject({
    doc: 'Moves the pen.',
    inputs: [{ doc: 'Where it goes' }],
  })
})

test.each([
  [
    'v2-core',
    'UniswapV2Pair',
    ['UniswapV2Pair', 'UniswapV2ERC20', 'interfaces/IUniswapV2Pair', 'interfaces/IUniswapV2ERC20'],
  ],
  [
    'v2-periphery',
    'UniswapV2Router02',
    ['UniswapV2Router02', 'interfaces/IUniswapV2Router02', 'interfaces/IUniswapV2Router01'],
  ],
])('%s, in Solidity 0.5 and 0.6, reads as its artifact', (pack, name, sources) => {
  const root = `node_modules/@uniswap/${pack}`
  const [candidate] = readSolidity(sources.map((source) => file(`${root}/contracts/${source}.sol`)))
  const { abi } = JSON.parse(readFileSync(`${root}/build/${name}.json`, 'utf8'))
  expectSameAsSolc(candidate, abi, ['function', 'receive', 'constructor'])
})

test('what the text does not declare is skipped or told, never guessed in silence', () => {
  const [{ abi, skipped, notes }] = read(`contract A is Ownable {
    struct Loop { Loop[] next; }
    function a(Key calldata key) external {}
    function b(Key[] calldata keys) external {}
    function c(Pool.Id id) external {}
    function d(uint[N] calldata list) external {}
    function e(Loop calldata loop) external {}
    function f(IERC20[] calldata tokens) external {}
  }`)
  expect(abi.functions.map((fn) => fn.signature)).toEqual(['f(address[])'])
  expect(skipped.map(({ name, reason }) => `${name}: ${reason}`)).toEqual([
    'a: the type Key is not in the text',
    'b: the type Key is not in the text',
    'c: the type Pool.Id is not in the text',
    'd: the length of an array is not in the text',
    'e: types may nest 32 deep at most',
  ])
  expect(notes).toEqual([expect.stringMatching(/^Ownable is not in the text/), expect.stringMatching(/^IERC20 is not/)])
})

test('structs that double at each level are refused', () => {
  const structs = Array.from({ length: 30 }, (_, n) => `struct S${n} { S${n + 1} a; S${n + 1} b; }`).join('\n')
  const [{ skipped }] = read(`contract A { ${structs} struct S30 { uint a; } function f(S0 memory s) public {} }`)
  expect(skipped).toEqual([{ name: 'f', reason: 'its types are too large' }])
})

// Writes contracts-abi/signatures.json: node --import tsx scripts/bundleSignatures.ts
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import type { AbiType, FunctionEntry, Param } from '../src/core/abi/model'
import { parseAbi } from '../src/core/abi/text/parseAbi'
import { typeName } from '../src/core/abi/typeName'

const FOLDERS = [
  '@openzeppelin/contracts/build',
  '@uniswap/v2-core/build',
  '@uniswap/v2-periphery/build',
  '@safe-global/safe-contracts/build/artifacts',
]

/** Common functions that those packages leave to their users to write, had only in older versions, or disagree on. */
const COMMON = [
  'name() returns (string)',
  'symbol() returns (string)',
  'decimals() returns (uint8)',
  'mint(address to, uint256 amount)',
  'mint(uint256 amount)',
  'safeMint(address to)',
  'safeMint(address to, uint256 tokenId)',
  'burn(address from, uint256 amount)',
  'increaseAllowance(address spender, uint256 amount) returns (bool)',
  'decreaseAllowance(address spender, uint256 amount) returns (bool)',
  'pause()',
  'unpause()',
  'MINTER_ROLE() returns (bytes32)',
  'PAUSER_ROLE() returns (bytes32)',
  'UPGRADER_ROLE() returns (bytes32)',
  'initialize()',
  'initialize(address)',
  'admin() returns (address)',
  'changeAdmin(address newAdmin)',
  'setOwner(address)',
  'deposit(uint256 amount)',
  'withdraw()',
  'claim()',
  'stake(uint256 amount)',
  'baseURI() returns (string)',
  'setBaseURI(string uri)',
  'facets() returns ((address facet, bytes4[] selectors)[])',
  'facetAddresses() returns (address[])',
  'facetAddress(bytes4 selector) returns (address)',
  'facetFunctionSelectors(address facet) returns (bytes4[])',
  'diamondCut((address facet, uint8 action, bytes4[] selectors)[] cuts, address init, bytes data)',
  'aggregate3((address target, bool allowFailure, bytes callData)[] calls) returns ((bool success, bytes returnData)[])',
  'latestRoundData() returns (uint80 roundId, int256 answer, uint256 startedAt, uint256 updatedAt, uint80 answeredInRound)',
]

function spell(type: AbiType): string {
  if (type.kind === 'array') return `${spell(type.item)}[${type.length ?? ''}]`
  return type.kind === 'tuple' ? `(${spellAll(type.fields)})` : typeName(type)
}

const spellAll = (params: readonly Param[]): string =>
  params.map(({ type, name }) => `${spell(type)} ${name}`.trim()).join(', ')

const spellFunction = ({ name, inputs, outputs }: FunctionEntry): string =>
  `${name}(${spellAll(inputs)})${outputs.length > 0 ? ` returns (${spellAll(outputs)})` : ''}`

const packaged = FOLDERS.flatMap((folder) =>
  readdirSync(`node_modules/${folder}`, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.json') && !/test|example|mock/i.test(name))
    .sort()
    .map((name): unknown[] => JSON.parse(readFileSync(`node_modules/${folder}/${name}`, 'utf8')).abi ?? []),
)

// Contracts share signatures and differ in what they return, so each spelling of the return types is kept.
const spellings = new Map<string, Map<string, string>>()
for (const fn of packaged.flatMap((entries) => parseAbi(entries).abi.functions)) {
  const known = spellings.get(fn.selector) ?? new Map<string, string>()
  const returned = typeName({ kind: 'tuple', fields: fn.outputs })
  if (!known.has(returned)) known.set(returned, spellFunction(fn))
  spellings.set(fn.selector, known)
}

for (const fn of parseAbi(COMMON).abi.functions) spellings.set(fn.selector, new Map([['', spellFunction(fn)]]))

// Where they disagree, no return type is claimed, unless one only leaves it out.
const signatures = [...spellings]
  .sort(([a], [b]) => (a < b ? -1 : 1))
  .map(([selector, known]) => {
    const typed = [...known].filter(([returned]) => returned !== '()').map(([, text]) => text)
    const [first = ''] = typed.length > 0 ? typed : known.values()
    return [selector, typed.length > 1 ? first.replace(/ returns .*/, '') : first]
  })
writeFileSync('contracts-abi/signatures.json', `${JSON.stringify(Object.fromEntries(signatures), null, 2)}\n`)

import { createRequire } from 'node:module'
import { expect, test } from '@playwright/test'
import fc from 'fast-check'
import { sourceLayout } from '../../src/core/abi/import/solidity/sourceLayout'
import { compareLayouts } from '../../src/core/contract/upgrade/compareLayouts'

const require = createRequire(import.meta.url)
const upgrades = require('@openzeppelin/upgrades-core')
const { unfoldStorageLayout } = require('@openzeppelin/upgrades-core/dist/validate/query')
const solc = createRequire(new URL('../../package.json', import.meta.url))('solc')

const CASES = 150
const TYPES = [
  ...['uint256', 'uint128', 'int128', 'uint8', 'bool', 'address', 'bytes32', 'bytes4', 'string', 'bytes', 'Mode'],
  ...['uint64[5]', 'uint256[]', 'mapping(address => uint256)', 'Entry', 'Entry[]', 'mapping(uint256 => Entry)'],
]
const types = (from = TYPES) => fc.array(fc.constantFrom(...from), { minLength: 1, maxLength: 4 })
const shape = fc.record({ base: types(), own: types(), space: types(), entry: types(TYPES.slice(0, 8)) })
const edit = fc.record({
  list: fc.constantFrom('base', 'own', 'space', 'entry'),
  kind: fc.constantFrom('append', 'append', 'insert', 'delete', 'rename', 'retype', 'swap', 'mode', 'gap', 'drop'),
  at: fc.nat(),
  type: fc.constantFrom(...TYPES.slice(0, 8)),
})

function versions(lists, { list, kind, at, type }) {
  const named = Object.entries(lists).map(([key, each]) => [key, each.map((own, index) => [own, key + index])])
  const before = { ...Object.fromEntries(named), modes: ['A', 'B'], gap: 10 }
  const after = structuredClone(before)
  const members = after[list]
  const index = at % members.length
  if (kind === 'append') members.push([type, 'added'])
  if (kind === 'insert') members.splice(index, 0, [type, 'added'])
  if (kind === 'delete' && members.length > 1) members.splice(index, 1)
  if (kind === 'rename') members[index][1] = 'renamed'
  if (kind === 'retype') members[index][0] = type
  if (kind === 'swap') members.reverse()
  if (kind === 'mode') after.modes = at % 2 ? ['B', 'A'] : ['A', 'B', 'C']
  if (kind === 'gap') Object.assign(after, { base: [...after.base, [type, 'added']], gap: 10 - (at % 3) })
  if (kind === 'drop') after.space = undefined
  return [before, after]
}

/** The bases form a diamond, so their order has to be worked out. */
function solidity({ base, own, space, entry, modes, gap }) {
  const declared = (members) => members.map(([type, name]) => `${type} ${name};`).join(' ')
  const namespace = space ? `/// @custom:storage-location erc7201:vault.main\n  struct Main { ${declared(space)} }` : ''
  return `// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;
enum Mode { ${modes} }
struct Entry { ${declared(entry)} }
contract Root { uint8 root; uint256 constant ONE = 1; }
contract Left is Root { ${declared(base)} uint256[${gap}] __gap; }
contract Right is Root { bool right; address immutable maker = msg.sender; }
contract Vault is Left, Right {
  ${namespace}
  ${declared(own)}
}`
}

function oraclesLayouts(sources) {
  const settings = { outputSelection: { '*': { '*': ['storageLayout', 'evm.bytecode', 'abi'], '': ['ast'] } } }
  const compile = (input) => {
    const output = JSON.parse(solc.compile(JSON.stringify(input)))
    expect(output.errors?.filter(({ severity }) => severity === 'error') ?? []).toEqual([])
    return output
  }
  const input = { language: 'Solidity', sources, settings }
  const output = compile(input)
  const version = solc.version().split('+')[0]
  const namespaced = compile(upgrades.makeNamespacedInput(input, output, version))
  const validation = upgrades.validate(
    output,
    upgrades.solcInputOutputDecoder(input, output),
    version,
    input,
    namespaced,
  )
  return (path) => unfoldStorageLayout(validation, `${path}:Vault`)
}

test('layouts and their collisions are those of solc and OpenZeppelin’s validator', () => {
  const samples = fc.sample(fc.tuple(shape, edit), { seed: 7201, numRuns: CASES })
  const pairs = samples.map((each) => versions(...each).map(solidity))
  const sources = Object.fromEntries(
    pairs.flatMap((pair, at) => pair.map((content, side) => [`${at}-${side}.sol`, { content }])),
  )
  const oracle = oraclesLayouts(sources)
  const places = (members = []) => members.map(({ name, label, slot, offset }) => `${name ?? label} ${slot} ${offset}`)
  const verdicts = pairs.map((pair, at) => {
    const paths = pair.map((_, side) => `${at}-${side}.sol`)
    const theirs = paths.map(oracle)
    const ours = paths.map((path) => sourceLayout({ name: 'Vault', path, files: [{ path, ...sources[path] }] }))
    for (const side of [0, 1]) {
      expect(places(ours[side].variables), pair[side]).toEqual(places(theirs[side].storage))
      const inNamespace = theirs[side].namespaces?.['erc7201:vault.main']
      expect(places(ours[side].namespaces.get('vault.main')), pair[side]).toEqual(places(inNamespace))
    }
    const report = upgrades.getStorageUpgradeReport(...theirs, upgrades.withValidationDefaults({}))
    const isSafe = compareLayouts(...ours).length === 0
    // The validator refuses any growth of a struct outside a mapping. Within the struct's own padding, nothing collides.
    const [oldSize, newSize] = theirs.map(
      ({ types }) => Object.values(types).find(({ label }) => label === 'struct Entry')?.numberOfBytes,
    )
    const { list, kind } = samples[at][1]
    const fillsPadding = list === 'entry' && kind === 'append' && oldSize === newSize
    return {
      isSafe,
      agrees: isSafe === (report.ok || fillsPadding),
      why: `${pair.join('\n')}\n${report.explain(false)}`,
    }
  })
  expect(verdicts.filter(({ agrees }) => !agrees).map(({ isSafe, why }) => `${isSafe} ${why}`)).toEqual([])
  const safe = verdicts.filter(({ isSafe }) => isSafe).length
  expect(Math.min(safe, CASES - safe)).toBeGreaterThan(CASES / 5)
})

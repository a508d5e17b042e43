import { expect, test } from 'vitest'
import { compareSources } from './compareSources'

const source = (name, files) => ({
  name,
  path: Object.keys(files)[0],
  files: Object.entries(files).map(([path, content]) => ({ path, content })),
})
const vault = (body) => source('Vault', { 'Vault.sol': `contract Vault { ${body} }` })
const changes = (before, after) =>
  compareSources(vault(before), vault(after)).collisions.map(({ change, namespace, before }) =>
    [change, namespace, before?.name].filter(Boolean).join(' '),
  )
const main = (members) => `\n/// @custom:storage-location erc7201:vault.main\nstruct Main { ${members} }\n`

test('a namespace may grow at its end, and neither shift nor go', () => {
  expect(changes(main('uint a;'), main('uint a; uint b;'))).toEqual([])
  expect(changes(main('uint a;'), main('uint b; uint a;'))).toEqual(['moved vault.main a'])
  expect(changes(main('uint a;'), '')).toEqual(['removed vault.main'])
})

test('a rename is told apart from a variable that takes over another’s bytes', () => {
  expect(changes('uint a; uint b;', 'uint c; address d;')).toEqual(['renamed a', 'replaced b'])
})

test('a struct that holds itself is compared to an end', () => {
  const tree = (leaf) => `struct Tree { mapping(uint => Tree) branches; ${leaf} leaf; } Tree tree;`
  expect(changes(tree('uint'), tree('uint'))).toEqual([])
  expect(changes(tree('uint'), tree('int'))).toEqual(['retyped tree'])
})

test('a layout that the source does not tell is a problem, and the diff remains', () => {
  const { layoutProblem, files } = compareSources(
    vault(''),
    source('Vault', { 'Vault.sol': 'contract Vault is Base {}' }),
  )
  expect(layoutProblem).toBe(
    'The layout could not be read from the source: the base contract Base is not in the source.',
  )
  expect(files).toMatchObject([{ added: 1, removed: 1 }])
})

test('files are paired across new names and folders', () => {
  const before = source('V1', { 'V1.sol': 'contract V1 {}\n', 'lib@1/Math.sol': '// a\n', 'Old.sol': '// old\n' })
  const after = source('V2', { 'V2.sol': 'contract V2 {}\n', 'lib@2/Math.sol': '// a\r\n', 'New.sol': '// new\n' })
  expect(compareSources(before, after).files.map((file) => [file.before, file.after, file.hunks[0].lines])).toEqual([
    ['V1.sol', 'V2.sol', ['-contract V1 {}', '+contract V2 {}']],
    [undefined, 'New.sol', ['+// new']],
    ['Old.sol', undefined, ['-// old']],
  ])
})

test('two versions in one file are compared with each other', () => {
  const files = { 'All.sol': '// é contract V2 {\ncontract V1 {\nuint a;\n}\ncontract V2 {\nuint a;\nuint b;\n}\n' }
  expect(compareSources(source('V1', files), source('V2', files)).files).toMatchObject([
    { after: 'All.sol:V2', hunks: [{ lines: ['-contract V1 {', '+contract V2 {', ' uint a;', '+uint b;', ' }'] }] },
  ])
})

import { id } from 'ethers'
import linker from 'solc/linker'
import { expect, test } from 'vitest'
import { alice, bob, contracts } from '../../../../tests/support/chain'
import { readAbiFiles } from '../import/readAbi'
import { linkCode, readCreationCode } from './creationCode'

const file = 'tests/contracts/Deployables.sol'
const { abi, bytecode, linkReferences } = contracts(file).Calculator
const addresses = { Doubler: alice, Squarer: bob }
const bySolc = linker.linkBytecode(bytecode, { [file]: addresses }).toLowerCase()
const byName = (code) =>
  linkCode(
    code,
    code.libraries.map(({ name }) => addresses[name]),
  )

test('links as solc’s own linker does', () => {
  const code = readCreationCode(bytecode, linkReferences)
  expect(code.libraries.map(({ name, file, positions }) => [name, file, positions.length])).toEqual([
    ['Doubler', file, 2],
    ['Squarer', file, 1],
  ])
  expect(byName(code)).toBe(bySolc)
})

const object = bytecode.slice(2)
const hints = Object.keys(addresses).map((name) => `// $${id(`${file}:${name}`).slice(2, 36)}$ -> ${file}:${name}`)
const bin = `${object}\n\n${hints.join('\n')}\n`
const json = JSON.stringify

test.each([
  ['a Foundry artifact', [json({ abi, bytecode: { object: bytecode, linkReferences } })]],
  ['a Remix artifact', [json({ abi, data: { bytecode: { object, linkReferences } } })]],
  ['an artifact with an empty ABI', [json({ abi: [], bytecode, linkReferences })]],
  ['a bytecode object', [json({ object, linkReferences, opcodes: 'PUSH1' })]],
  ['solc’s .bin file', [bin]],
  ['solc’s .abi and .bin files', [json(abi), bin]],
  ['what solc prints', [`======= ${file}:Calculator =======\nBinary:\n${bin}Contract JSON ABI\n${json(abi)}\n`]],
])('the libraries of %s are named and linked', async (_, texts) => {
  const reading = await readAbiFiles(texts.map((text) => ({ name: '', text })))
  const source = reading.ok ? reading.candidates[0] : reading
  expect(byName(readCreationCode(source.bytecode, source.linkReferences))).toBe(bySolc)
})

test.each([json(bySolc), `0x60806040${'__lib/A.sol:Squarer'.padEnd(40, '_')}00`])(
  'bare code %# is read',
  async (text) => {
    expect(await readAbiFiles([{ name: '', text }])).toMatchObject({ bytecode: text.replaceAll('"', '') })
  },
)

test('finds placeholders without link references, and gives no bytes until all are filled', () => {
  const code = readCreationCode(bytecode)
  expect(code.libraries.map(({ name }) => name)).toEqual(Array(2).fill(expect.stringMatching(/^\$[\da-f]{34}\$$/)))
  expect(linkCode(code, [alice])).toBeUndefined()
  expect(linkCode({ ...code, libraries: code.libraries.slice(1) }, [bob])).toBeUndefined()
  expect(linkCode(code, [alice, bob])).toBe(bySolc)
})

test('zeros at a link reference still wait for an address, and an address there does not', () => {
  const zeroed = readCreationCode(bytecode.replace(/__.{38}/g, '0'.repeat(40)), linkReferences)
  expect(linkCode(zeroed, [])).toBeUndefined()
  expect(byName(zeroed)).toBe(bySolc)
  expect(readCreationCode(bySolc, linkReferences).libraries).toEqual([])
})

test('reads the placeholders of Truffle and of solc before 0.5', () => {
  const code = readCreationCode(`0x73${'__Doubler'.padEnd(40, '_')}73${'__lib/A.sol:Squarer'.padEnd(40, '_')}00`)
  expect(code.libraries).toEqual([
    { name: 'Doubler', positions: [2] },
    { name: 'Squarer', file: 'lib/A.sol', positions: [44] },
  ])
  expect(byName(code)).toBe(`0x73${alice.slice(2)}73${bob.slice(2)}00`.toLowerCase())
})

test.each([
  ['0x60806', 'The bytecode has an odd number of hex digits, so part of it is missing.'],
  ['0x6080zz', 'The bytecode cannot be used: at byte 2, “z” is not a hex digit.'],
  ['0x6080__$abc', 'The bytecode cannot be used: at byte 2, a library’s placeholder is damaged.'],
  [`0x608${'_'.repeat(40)}0`, 'The bytecode cannot be used: at byte 1, a library’s placeholder is damaged.'],
])('refuses %s', (text, problem) => expect(readCreationCode(text)).toEqual({ problem }))

import { describe, expect, test } from 'vitest'
import plain from '../../../../tests/cases/abi/plain.json'
import { readAbi, readAbiFiles } from './readAbi'

const A = `0x${'1'.repeat(40)}`
const json = JSON.stringify
const first = async (text) => (await readAbi(text)).candidates[0]

describe('addresses', () => {
  const artifact = { name: 'out/Tally.sol/Tally.json', text: json({ abi: plain }) }
  const broadcast = (status) => ({
    name: 'run-latest.json',
    text: json({
      transactions: [{ hash: '0x01', transactionType: 'CREATE', contractName: 'Tally', contractAddress: A }],
      receipts: [{ transactionHash: '0x01', status }],
      chain: 8453,
    }),
  })
  const offers = async (...files) => (await readAbiFiles(files)).candidates[0].offers

  test('a Foundry broadcast gives its artifacts their addresses, if it succeeded', async () => {
    expect(await offers(broadcast('0x1'), artifact)).toEqual([{ chainId: 8453, address: A }])
    expect(await offers(broadcast('0x0'), artifact)).toEqual([])
    expect((await readAbiFiles([broadcast('0x1')])).problem).toMatch(/together with the artifacts of “Tally”/)
  })

  test('hardhat-deploy, Ignition, Scaffold-ETH and wagmi', async () => {
    const deployed = { name: 'Tally.json', text: json({ address: A, abi: plain }) }
    expect(await offers(deployed)).toEqual([{ address: A }])
    expect(await offers(deployed, { name: '.chainId', text: '10' })).toEqual([{ chainId: 10, address: A }])
    expect(await offers(artifact, { name: 'deployed_addresses.json', text: json({ 'M#Tally': A }) })).toEqual([
      { address: A },
    ])
    for (const text of [
      `const deployed = { 10: { Tally: { address: "${A}", abi: ${json(plain)} } } } as const`,
      `export const tAbi = ${json(plain)}\nexport const tAddress = { 10: '${A}' }\nexport const tConfig = { address: tAddress, abi: tAbi }`,
    ]) {
      expect(await offers({ name: '', text })).toEqual([{ chainId: 10, address: A }])
    }
  })
})

test('an artifact keeps its code, links, layout, NatSpec and enum names', async () => {
  const linkReferences = { 'L.sol': { L: [{ start: 1, length: 20 }] } }
  const members = [{ name: 'Off' }, { name: 'On' }]
  const candidate = await first(
    json({
      abi: [
        { type: 'function', name: 'set', inputs: [{ name: 'to', type: 'uint8[]', internalType: 'enum T.Mode[]' }] },
      ],
      bytecode: { object: '0x73__$ab$__', linkReferences },
      deployedBytecode: { object: '0x00' },
      storageLayout: { storage: [] },
      rawMetadata: json({
        output: { devdoc: { methods: { 'set(uint8[])': { details: 'Sets.', params: { to: 'Modes' } } } } },
      }),
      ast: { nodes: [{ nodes: [{ nodeType: 'EnumDefinition', canonicalName: 'T.Mode', members }] }] },
    }),
  )
  expect(candidate).toMatchObject({
    bytecode: '0x73__$ab$__',
    deployedBytecode: '0x00',
    linkReferences,
    storageLayout: { storage: [] },
  })
  expect(candidate.abi.functions[0]).toMatchObject({
    doc: 'Sets.',
    inputs: [{ doc: 'Modes', enumNames: ['Off', 'On'] }],
  })
})

import { mkdirSync, symlinkSync, truncateSync, utimesSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { folderOf } from '../../tests/support/folders'
import { abiWith, FIRST, SECOND } from '../../tests/support/projects'
import { describeSkipped } from './describeSkipped'
import { listProject } from './listProject'

const abi = abiWith('count')
const listed = (folder) => listProject(folder).contracts.map(({ chainId, name, address }) => [chainId, name, address])
const reasons = (folder) => listProject(folder).skipped.map(describeSkipped)

const hardhatDeploy = (contracts) => ({
  'deployments/op/.chainId': '10\n',
  'deployments/op/.migrations.json': { done: 1 },
  'deployments/op/solcInputs/4a46.json': { language: 'Solidity' },
  ...Object.fromEntries(Object.entries(contracts).map(([name, saved]) => [`deployments/op/${name}.json`, saved])),
})

const IGNITION = 'ignition/deployments/staging'
function ignition(futures, unfinished = []) {
  const begun = unfinished.map((futureId) => ({ futureId, type: 'DEPLOYMENT_EXECUTION_STATE_INITIALIZE' }))
  const journal = [{ chainId: 10, type: 'DEPLOYMENT_INITIALIZE' }, ...begun]
  return {
    [`${IGNITION}/journal.jsonl`]: journal.map((line) => `\n${JSON.stringify(line)}`).join(''),
    [`${IGNITION}/deployed_addresses.json`]: Object.fromEntries(futures.map(([id, address]) => [id, address])),
    ...Object.fromEntries(futures.map(([id, , abi]) => [`${IGNITION}/artifacts/${id}.json`, { abi }])),
  }
}

const truffle = (networks) => ({
  abi,
  source: 'private',
  networks: Object.fromEntries(Object.entries(networks).map(([id, address]) => [id, { links: {}, address }])),
})

test.each([
  ['hardhat-deploy', hardhatDeploy({ Counter: { address: FIRST, abi, metadata: '{"sources":"private"}' } })],
  ['Hardhat Ignition', ignition([['Main#Counter', FIRST, abi]])],
  ['Truffle', { 'build/contracts/Counter.json': `\ufeff${JSON.stringify(truffle({ 10: FIRST }))}` }],
  [
    'Truffle, with its own build folder',
    {
      'truffle-config.js': 'module.exports = { contracts_build_directory: path.join(__dirname, "app/abis"), }',
      'app/abis/Counter.json': truffle({ 10: FIRST }),
    },
  ],
])('a project of %s is listed, without its sources', (_, files) => {
  expect(listProject(folderOf(files))).toEqual({
    contracts: [{ chainId: 10, address: FIRST, name: 'Counter', group: expect.any(String), artifact: { abi } }],
    skipped: [],
  })
})

test.each(['Proxy', 'DiamondProxy'])('hardhat-deploy’s Vault_%s does not replace Vault', (suffix) => {
  const merged = abiWith('upgradeTo', 'limit')
  const folder = folderOf(
    hardhatDeploy({
      Vault: { address: FIRST, abi: merged, implementation: SECOND, userdoc: { notice: 'A proxy' } },
      Vault_Implementation: { address: SECOND, abi: abiWith('limit'), userdoc: { notice: 'A vault' } },
      [`Vault_${suffix}`]: { address: FIRST, abi: abiWith('upgradeTo') },
    }),
  )
  expect(listProject(folder)).toMatchObject({
    contracts: [
      { name: 'Vault', artifact: { abi: merged, userdoc: { notice: 'A vault' } } },
      { name: 'Vault_Implementation' },
    ],
    skipped: [],
  })
})

test('Ignition’s futures at one address are merged, and an unfinished one is reported', () => {
  const futures = [
    ['Main#Proxy', FIRST, abiWith('admin')],
    ['Main#Vault', FIRST, abiWith('limit')],
    ['Main#IVault', FIRST, abiWith('limit')],
  ]
  const folder = folderOf(ignition(futures, ['Main#Proxy', 'Main#Late']))
  expect(listProject(folder).contracts).toMatchObject([{ name: 'Vault', artifact: { abi: abiWith('limit', 'admin') } }])
  expect(reasons(folder)).toEqual([
    `Skipped Main#Late on chain 10: It was begun, but ${IGNITION}/deployed_addresses.json lacks it.`,
  ])
})

test('of two tools’ records of one address, the newer wins', () => {
  const folder = folderOf({ ...hardhatDeploy({ New: { address: FIRST, abi } }), ...ignition([['M#Old', FIRST, abi]]) })
  utimesSync(join(folder, IGNITION, 'deployed_addresses.json'), 1000, 1000)
  expect(listed(folder)).toEqual([[10, 'New', FIRST]])
  expect(reasons(folder)).toEqual([
    'Skipped Old on chain 10: A newer record, deployments/op/New.json, has New at its address.',
  ])
})

test('only the latest start of Ganache counts, as chain 1337', () => {
  const folder = folderOf({
    'build/contracts/Counter.json': truffle({ 5777: SECOND, 1797832500190: FIRST, 1797822583540: SECOND }),
    'build/contracts/Old.json': truffle({ 1797822583540: FIRST }),
    'build/contracts/Undeployed.json': truffle({}),
  })
  expect(listed(folder)).toEqual([[1337, 'Counter', FIRST]])
  expect(reasons(folder)).toEqual([
    'Skipped Old on chain 1337: It was deployed only to another run of Ganache. Run truffle migrate.',
  ])
})

test.each([
  ['', 5777, 7545],
  ['', 1797832500190, undefined],
  ['networks: { development: { host: "localhost", port: 9545 } }', 5777, 9545],
  ['a: "http://x", b: { host: "127.0.0.1", port: 1 }, development: { port: 2, host: "127.0.0.1" }', 1337, 2],
  ['// development: { host: "127.0.0.1", port: 1 }\n/* ganache: { host: "localhost", port: 2 } */', 1337, undefined],
  ['development: { host: "node.example", port: 1 }', 1337, undefined],
  ['development: { host: "localhost", port: 70000 }', 1337, undefined],
  ['development: { host: "localhost", port: 1 }', 10, undefined],
])('with the config `%s` and network %d, Ganache’s port is %s', (config, networkId, port) => {
  const files = { 'truffle-config.js': config, 'build/contracts/Counter.json': truffle({ [networkId]: FIRST }) }
  expect(listProject(folderOf(files)).ganachePort).toBe(port)
})

test('a file that cannot be used is named, and the rest is listed', () => {
  const folder = folderOf({
    ...hardhatDeploy({
      Cut: '{"source": "private',
      Empty: '',
      Good: { address: FIRST, abi },
      Huge: '',
      NoAbi: { address: SECOND, abi: [] },
      NoAddress: { address: '0x12', abi },
    }),
    'deployments/other/addresses.json': { Counter: FIRST },
    'deployments/unknown/Lost.json': { address: FIRST, abi },
  })
  const path = (name) => join(folder, `deployments/op/${name}.json`)
  truncateSync(path('Huge'), 51 * 2 ** 20)
  mkdirSync(path('Folder'))
  symlinkSync(path('Loop'), path('Loop'))
  expect(listed(folder)).toEqual([[10, 'Good', FIRST]])
  expect(reasons(folder)).toEqual([
    'Skipped deployments/op/Cut.json: It is not valid JSON.',
    'Skipped deployments/op/Empty.json: It is empty.',
    'Skipped deployments/op/Folder.json: It is not a file.',
    'Skipped deployments/op/Huge.json: It is larger than 50 MB.',
    'Skipped deployments/op/Loop.json: It cannot be read (ELOOP).',
    'Skipped deployments/op/NoAddress.json: It holds no valid address.',
    `Skipped NoAbi at ${SECOND} on chain 10: deployments/op/NoAbi.json has no ABI, or an empty one.`,
    `Skipped Lost at ${FIRST}: Nothing says which chain deployments/unknown/Lost.json is for.`,
  ])
})

test('a name stays text in the terminal', () => {
  expect(describeSkipped({ name: '\u001b[2JA\nB', reason: 'No.' })).toBe('Skipped ⟨U+001B⟩[2JA B: No.')
})

test('a folder without deployments says where it was searched', () => {
  expect(reasons(folderOf())).toEqual([expect.stringContaining('No deployment was found. Callboard looks in')])
})

test('a missing folder is an error', () => {
  expect(() => listProject('no/such/folder')).toThrow('no/such/folder is not a folder.')
})

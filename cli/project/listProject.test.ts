import { expect, test } from 'vitest'
import { folderOf } from '../../tests/support/folders'
import { listProject } from './listProject'

const address = '0x5FbDB2315678afecb367f032d93F642f64180aa3'
const abi = [{ type: 'function', name: 'count', inputs: [], outputs: [], stateMutability: 'view' }]
const creation = {
  hash: '0x01',
  transactionType: 'CREATE',
  contractName: 'Counter',
  contractAddress: address.toLowerCase(),
}
const broadcast = (status) => ({ chain: 10, transactions: [creation], receipts: [{ transactionHash: '0x01', status }] })
const RUN = 'broadcast/Deploy.s.sol/10/run-latest.json'

test.each([
  ['Foundry', { [RUN]: broadcast('0x1'), 'out/Counter.sol/Counter.json': { abi, ast: 'private' } }, 10],
  [
    'Foundry, with its own output folder',
    {
      'foundry.toml': '[profile.default]\nout = "built"',
      [RUN]: broadcast('0x1'),
      'built/A.sol/Counter.json': { abi },
    },
    10,
  ],
  ['hardhat-deploy', { 'deployments/op/.chainId': '10\n', 'deployments/op/Counter.json': { address, abi } }, 10],
  [
    'Hardhat Ignition',
    {
      'ignition/deployments/chain-10/deployed_addresses.json': { 'Main#Counter': address },
      'ignition/deployments/chain-10/artifacts/Main#Counter.json': { abi },
    },
    10,
  ],
  [
    'Truffle on Ganache',
    {
      'build/contracts/Counter.json': `\ufeff${JSON.stringify({ abi, source: 'private', networks: { 5777: { address } } })}`,
    },
    1337,
  ],
])('a project of %s is listed, without its sources', (_, files, chainId) => {
  expect(listProject(folderOf(files))).toEqual({
    contracts: [{ chainId, address, name: 'Counter', group: expect.any(String), artifact: { abi } }],
    problems: [],
  })
})

test.each([
  [{}, 'No deployment was found'],
  [{ [RUN]: broadcast('0x0'), 'out/Counter.sol/Counter.json': { abi } }, 'No deployment was found'],
  [{ [RUN]: broadcast('0x1') }, 'Build the project first'],
  [
    { [RUN]: broadcast('0x1'), 'out/A.sol/Counter.json': { abi }, 'out/B.sol/Counter.json': { abi } },
    '2 artifacts have',
  ],
  [{ 'deployments/op/Counter.json': { address, abi } }, 'nothing says which chain'],
  [{ 'build/contracts/Counter.json': '{"abi":' }, 'Skipped build/contracts/Counter.json'],
])('project %# lists nothing, and says why', (files, cause) => {
  const { contracts, problems } = listProject(folderOf(files))
  expect(contracts).toEqual([])
  expect(problems[0]).toContain(cause)
})

test('a missing folder is an error', () => {
  expect(() => listProject('no/such/folder')).toThrow('no/such/folder is not a folder.')
})

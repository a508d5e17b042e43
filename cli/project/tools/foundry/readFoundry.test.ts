import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pad, toEventSelector, toHex } from 'viem'
import { expect, test } from 'vitest'
import { folderOf } from '../../../../tests/support/folders'
import { abiWith, FIRST, SECOND } from '../../../../tests/support/projects'
import { describeSkipped } from '../../describeSkipped'
import { findDeployments } from '../../findDeployments'
import { listProject } from '../../listProject'

// The shapes are those that forge 1.7.1 writes in tests/real/projects, cut down to what is read.
const RUN = 'broadcast/Deploy.s.sol/31337/run-latest.json'
const trailer = (hash) => `a2646970667358221220${hash.repeat(32)}64736f6c63430008270033`
const code = (body, hash = 'aa') => `0x6080604052${body}fe${trailer(hash)}`
const artifact = (object, name = 'count') => ({ abi: abiWith(name), bytecode: { object, linkReferences: {} } })
const COUNTER = { 'out/Counter.sol/Counter.json': artifact(code('01')) }

function create(input, { address = FIRST, nonce = 0, ...rest } = {}) {
  return {
    hash: pad(toHex(nonce)),
    transactionType: 'CREATE',
    contractName: 'Counter',
    contractAddress: address.toLowerCase(),
    transaction: { from: '0xf39fd6e51aad88f6f4ce6ab8827279cfffb92266', input, nonce: toHex(nonce) },
    additionalContracts: [],
    ...rest,
  }
}

function run(transactions, { status = '0x1', logs = [], ...rest } = {}) {
  const receipts = transactions.map(({ hash }) => ({ transactionHash: hash, status, logs }))
  return { transactions, receipts, timestamp: 1797832497381, chain: 31337, ...rest }
}

function read(files) {
  const { deployments, skipped } = findDeployments(typeof files === 'string' ? files : folderOf(files))
  return [...deployments.map(({ name, artifact }) => `${name}: ${artifact.path}`), ...skipped.map(describeSkipped)]
}

test.each([
  ['a mock’s', 'out/Mocks.sol/Counter.json'],
  ['a deeper', 'out/v2/Counter.sol/Counter.json'],
  ['another compiler’s', 'out/Counter.sol/Counter.0.8.19.json'],
])('%s artifact of the same name is chosen only when it has the code', (_, path) => {
  const artifacts = { ...COUNTER, [path]: artifact(code('02'), 'other') }
  expect(read({ ...artifacts, [RUN]: run([create(code('01'))]) })).toEqual(['Counter: out/Counter.sol/Counter.json'])
  expect(read({ ...artifacts, [RUN]: run([create(code('02'))]) })).toEqual([`Counter: ${path}`])
})

test.each([
  ['constructor arguments', code('01'), create(`${code('01')}${'00'.repeat(31)}03`)],
  ['a linked library', code(`73__$${'c'.repeat(34)}$__`), create(code(`73${SECOND.slice(2)}`))],
  ['a CREATE2 salt', code('01'), create(`0x${'76'.repeat(32)}${code('01').slice(2)}`, { transactionType: 'CREATE2' })],
  ['no name from forge', code('01'), create(code('01'), { contractName: null })],
  ['a wrong name from forge', code('01'), create(code('01'), { contractName: 'Other' })],
  ['an older forge’s `data`', code('01'), create(undefined, { transaction: { data: code('01') } })],
])('code is matched despite %s', (_, creationCode, transaction) => {
  const files = {
    'out/Counter.sol/Counter.json': artifact(creationCode),
    'out/Other.sol/Other.json': artifact(code('02'), 'other'),
    'out/Other.sol/Interface.json': artifact('0x', 'other'),
    [RUN]: run([transaction]),
  }
  expect(read(files)).toEqual(['Counter: out/Counter.sol/Counter.json'])
})

test('metadata hashes may differ, a child’s too, but an exact match comes first', () => {
  const factory = (hash) => code(`01${trailer(hash)}02`, hash)
  const files = { 'out/A.sol/Counter.json': artifact(factory('bb')), [RUN]: run([create(factory('aa'))]) }
  const chosen = (all) => findDeployments(folderOf(all)).deployments.map(({ artifact }) => artifact)
  expect(chosen(files)).toMatchObject([{ path: 'out/A.sol/Counter.json' }])
  expect(chosen({ ...files, 'out/B.sol/Counter.json': artifact(factory('aa')) })).toEqual([
    { path: 'out/B.sol/Counter.json', content: artifact(factory('aa')) },
  ])
})

test('the page gets the NatSpec from the metadata, and no path or source', () => {
  const userdoc = { notice: 'Counts' }
  const built = { ...artifact(code('01')), ast: 'private', metadata: { output: { userdoc }, sources: 'private' } }
  const folder = folderOf({
    'foundry.toml': '[profile.default]\nout = "built"\n[profile.ir]\nout = "built-ir"',
    'built-ir/A.sol/Counter.json': built,
    [RUN]: run([create(code('01'))]),
  })
  const shared = { abi: built.abi, userdoc }
  expect(listProject(folder).contracts).toEqual([
    { chainId: 31337, address: FIRST, name: 'Counter', group: expect.any(String), artifact: shared },
  ])
})

test('an artifact that is built again is read again', () => {
  const folder = folderOf({ ...COUNTER, [RUN]: run([create(code('0102'))]) })
  expect(read(folder)).toEqual([expect.stringContaining('The source or the compiler settings have changed')])
  writeFileSync(join(folder, 'out/Counter.sol/Counter.json'), JSON.stringify(artifact(code('0102'))))
  expect(read(folder)).toEqual(['Counter: out/Counter.sol/Counter.json'])
})

test.each([
  ['another function', 'broadcast/Deploy.s.sol/31337/extra-latest.json', (each) => each],
  ['several chains', 'broadcast/multi/Deploy.s.sol-latest/run.json', (each) => ({ deployments: [each] })],
])('the latest run of %s is listed, and no earlier one', (_, path, wrap) => {
  const earlier = wrap(run([create(code('01'), { address: SECOND })]))
  const files = { [path]: wrap(run([create(code('01'))])), [path.replace('latest', '1797832496338')]: earlier }
  expect(read({ ...COUNTER, ...files })).toEqual(['Counter: out/Counter.sol/Counter.json'])
})

test('a call’s children are listed, a clone with its original’s artifact', () => {
  const initCode = `0x3d602d80600a3d3981f3363d3d373d3d3d363d73${FIRST.slice(2)}5af43d82803e903d91602b57fd5bf3`
  const additionalContracts = [
    { transactionType: 'CREATE2', address: FIRST, initCode: code('01') },
    { transactionType: 'CREATE', contractName: null, address: SECOND, initCode },
  ]
  const call = create('0x516517ab', {
    transactionType: 'CALL',
    address: pad('0x01', { size: 20 }),
    additionalContracts,
  })
  expect(read({ ...COUNTER, [RUN]: run([call]) })).toEqual([
    'Counter: out/Counter.sol/Counter.json',
    'Counter (clone): out/Counter.sol/Counter.json',
  ])
})

test('a proxy is named after its implementation', () => {
  const logs = [{ address: SECOND.toLowerCase(), topics: [toEventSelector('Upgraded(address)'), pad(FIRST)] }]
  const transactions = [create(code('01')), create(code('02'), { address: SECOND, nonce: 1 })]
  const files = { ...COUNTER, 'out/P.sol/Proxy.json': artifact(code('02')), [RUN]: run(transactions, { logs }) }
  expect(read(files)).toEqual(['Counter: out/Counter.sol/Counter.json', 'Counter (Proxy): out/P.sol/Proxy.json'])
})

test.each([
  [31337, 'The node was reset between broadcast/Z/1/run-latest.json and broadcast/A/1/run-latest.json.', []],
  // A newer run with a public chain's id may have been on a fork.
  [
    1,
    'A newer record, broadcast/A/1/run-latest.json, has New at its address.',
    ['Counter: out/Counter.sol/Counter.json'],
  ],
])('on chain %d the newest script wins an address, whether it wrote seconds or milliseconds', (chain, reason, kept) => {
  const older = [create(code('01')), create(code('01'), { address: SECOND, nonce: 1 })]
  const lines = read({
    ...COUNTER,
    'out/New.sol/New.json': artifact(code('02')),
    'broadcast/A/1/run-latest.json': run([create(code('02'))], { chain, timestamp: 1797832498 }),
    'broadcast/Z/1/run-latest.json': run(older, { chain }),
  })
  const skipped = `Skipped Counter on chain ${chain}: ${reason}`
  expect(lines).toEqual([...kept, 'New: out/New.sol/New.json', skipped, ...(kept.length ? [] : [skipped])])
})

test('a later run that goes on from an earlier one undoes nothing', () => {
  const later = run([create(code('01'), { address: SECOND, nonce: 1 })], { timestamp: 1797832499000 })
  const files = { ...COUNTER, [RUN]: run([create(code('01'))]), 'broadcast/B/31337/run-latest.json': later }
  expect(read(files)).toEqual(Array(2).fill('Counter: out/Counter.sol/Counter.json'))
})

const deployed = [create(code('01'))]
test.each([
  [{ [RUN]: run(deployed, { status: '0x0' }) }, `Counter on chain 31337: Its transaction in ${RUN} reverted.`],
  [
    { [RUN]: run(deployed, { receipts: [] }) },
    `Counter on chain 31337: ${RUN} has no receipt for it, so it may not have been deployed.`,
  ],
  [{ [RUN]: run(deployed) }, `Counter at ${FIRST} on chain 31337: There are no artifacts. Run forge build.`],
  [{ [RUN]: { transactions: 1 } }, `${RUN}: It is not a broadcast: it lacks transactions or receipts.`],
  [
    { 'broadcast/D/1/dry-run/run-latest.json': run(deployed) },
    'broadcast/D/1/dry-run: A dry run deploys nothing. Run the script with --broadcast.',
  ],
  [
    { ...COUNTER, 'out/B.sol/Counter.json': artifact(code('01'), 'other'), [RUN]: run(deployed) },
    `Counter at ${FIRST} on chain 31337: Artifacts with different ABIs have its code: out/B.sol/Counter.json, out/Counter.sol/Counter.json.`,
  ],
])('project %# lists nothing, and says why', (files, message) => {
  expect(read(files)).toEqual([`Skipped ${message}`])
})

// What the first release's manual promised, in that manual's words. Scripts rely on it, so nothing here may be edited
// to fit a change. CALLBOARD_BUILD=<a dist-cli folder> runs it against a build, such as that release's own.

import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { encodeFunctionData, erc20Abi, hashTypedData, maxUint256, toEventSelector, zeroAddress, zeroHash } from 'viem'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { runSubcommand } from '../../../cli/subcommands/runSubcommand'
import { deployDemo } from '../../../demo/deploy'
import { alice, bob, carol, dave, startChain } from '../../support/chain'
import { folderOf } from '../../support/folders'
import { startProxy } from '../../support/proxy'
import { safeExecutionArgs } from '../../support/safe'
import { demo } from '../../support/samples'
import { checkLink, lookAlike, members, permit, safeTx, safeTxTypedData, toJson } from '../../support/signing'

const build = process.env.CALLBOARD_BUILD
const library = await import(build ? join(build, 'index.js') : '../../../src/core/index')
const at = {}
let chain
let mint

function callboard(name, ...argv) {
  if (!build) return runSubcommand(name, argv)
  return new Promise((done) => {
    const child = execFile(process.execPath, [join(build, 'callboard.js'), name, ...argv], (_, stdout, stderr) =>
      done({ exitCode: child.exitCode, stdout: stdout.trimEnd() || undefined, stderr: stderr.trimEnd() || undefined }),
    )
  })
}
const run = (name, ...argv) => callboard(name, '--rpc-url', chain.url, ...argv)
async function json(...argv) {
  const { stdout, stderr } = await run(...argv, '--json')
  expect(stderr).toBeUndefined()
  return JSON.parse(stdout)
}
const fileOf = (input) => join(folderOf({ input: typeof input === 'string' ? input : toJson(input) }), 'input')
const text = expect.any(String)
const integer = expect.stringMatching(/^\d+$/)
const some = (fields) => expect.arrayContaining([expect.objectContaining(fields)])
const sentences = expect.arrayContaining([text])
const RETURNS_FALSE = '0x00000000000000000000000000000000000fa15e'
const REPORTS_FAILURE = '0x000000000000000000000000000000000000fa11'

beforeAll(async () => {
  chain = await startChain()
  const node = { request: (method, params) => chain.client.request({ method, params }) }
  for (const { name, address } of await deployDemo(node, demo)) at[name] = address
  await chain.client.setCode({ address: RETURNS_FALSE, bytecode: '0x60206000f3' })
  const failure = toEventSelector('ExecutionFailure(bytes32,uint256)').slice(2)
  await chain.client.setCode({ address: REPORTS_FAILURE, bytecode: `0x7f${failure}60406000a100` })
  mint = await chain.at(at.DemoToken, demo.DemoToken.abi).write('mint', [bob, 7_500_000n])
})
afterAll(() => chain.stop())

describe('the library', () => {
  const { connect, resolveContract, prepareCall, readFunction, previewCalls, traceTransaction, explainTrace } = library

  test('keeps each function’s signature and result', async () => {
    const network = await connect({ rpcUrl: chain.url, chain: 'anvil' })
    expect([network.chainId, (await connect({ chain: 1 })).chainId, (await connect()).chainId]).toEqual([
      31337, 1, 31337,
    ])
    const token = await resolveContract(network, at.DemoToken, { abi: 'erc20', saved: [], lookups: false })
    expect(token).toMatchObject({ address: at.DemoToken, kind: text, sources: sentences, failures: [] })
    expect(token.abi.functions).toEqual(some({ name: 'transfer', signature: text, selector: '0xa9059cbb' }))
    expect([token.layers.length, token.standards.length]).toEqual([1, 1])

    const minting = { fn: 'mint(address,uint256)', args: ['me', '2.5 DUSD'], from: alice, value: '0' }
    const { call, token: unit } = await prepareCall(network, token, minting)
    const data = encodeFunctionData({ abi: demo.DemoToken.abi, functionName: 'mint', args: [alice, 2_500_000n] })
    expect(call).toEqual({ chainId: 31337, from: alice, to: at.DemoToken, data, value: 0n })
    expect(unit).toEqual({ symbol: 'DUSD', decimals: 6 })

    const balance = await prepareCall(network, token, { fn: 'balanceOf', args: [bob] })
    const read = (...block) => readFunction(network.rpc, balance.call, balance.fn.outputs, ...block)
    expect(await read()).toMatchObject({ status: 'values', values: [7_500_000n] })
    expect(await read(mint.blockNumber - 1n)).toMatchObject({ status: 'values', values: [0n] })
    expect(await readFunction(network.rpc, { ...call, data: '0x12345678' }, [])).toMatchObject({ status: 'reverted' })

    const account = { balance: 1n, nonce: 1n, code: '0x00', storage: { '0x1': '0x2' } }
    const overrides = { accounts: { [dave]: account }, timestamp: 4_000_000_000n }
    const { calls, block } = await previewCalls(network, [call], { block: mint.blockNumber, overrides })
    expect([block.number, calls[0].check]).toEqual([mint.blockNumber, 'agrees'])
    expect(await explainTrace(network, calls[0].trace, { contracts: [token] })).toMatchObject({
      status: 'success',
      changes: [{ holder: alice, amount: 2_500_000n }],
    })

    const found = await traceTransaction(network, mint.transactionHash)
    expect(found).toMatchObject({ state: 'mined', block: mint.blockNumber, trace: { root: { kind: 'call' } } })
    expect((await explainTrace(network, found.trace, { mined: true })).changes[0].amount).toBe(7_500_000n)
  })

  test('keeps its errors’ names', async () => {
    const network = await connect({ rpcUrl: chain.url })
    const names = [
      resolveContract(network, '0x12'),
      resolveContract(network, at.Vault, { abi: '<html>' }),
      network.rpc.request('eth_nonsense'),
      previewCalls(network, []),
    ].map((failing) => failing.catch(({ name }) => name))
    expect(await Promise.all(names)).toEqual(['InputError', 'AbiError', 'RpcError', 'EngineError'])
  })
})

describe('the command', () => {
  test('keeps its options', async () => {
    const project = folderOf({
      'deployments/local/.chainId': '31337',
      'deployments/local/Bank.json': { address: at.Vault, abi: demo.Vault.abi },
    })
    const common = ['--chain', 'anvil', '--abi', fileOf(demo.Vault), '--strict']
    const calling = [...common, '--project', project, '--from', bob, '--block', '20', '--value']
    const assumptions = [{ kind: 'native', holder: bob, amount: '9' }]
    const assume = ['--assume', toJson(assumptions)]
    expect(await json('read', 'Bank', 'myDeposit', ...calling, '0', '--gateway', 'a.invalid', ...assume)).toMatchObject(
      {
        ...{ from: bob, to: at.Vault, block: '20', assumptions },
      },
    )
    expect(await json('preview', 'Bank', 'deposit', ...calling, '9', ...assume)).toMatchObject({
      ...{ block: '20', assumptions, call: { sender: bob, value: '9' } },
    })
    expect((await run('tx', mint.transactionHash, ...common, '--project', project)).exitCode).toBe(0)
    const short = ['-r', chain.url, '-c', '31337', '-f', bob, '-b', 'latest']
    expect((await callboard('read', at.DemoToken, 'decimals', ...short)).stdout).toBe('6')
    // A message names no contract, so nothing is looked up.
    expect((await run('check', fileOf('Hello'), ...common, '--lookups', '--from', bob)).exitCode).toBe(0)
    for (const name of ['read', 'preview', 'tx', 'check'])
      expect(await callboard(name, '--help')).toMatchObject({
        exitCode: 0,
        stdout: expect.stringContaining('--lookups'),
      })
  })

  test('keeps its links', async () => {
    expect((await run('read', `#/31337/${at.DemoToken}?fn=decimals()`)).stdout).toBe('6')
    expect((await json('tx', `#/31337/tx/${mint.transactionHash}`)).hash).toBe(mint.transactionHash)
    expect((await json('check', checkLink('Hello'))).kind).toBe('message')
  })

  test.each(
    Object.entries({
      'a warning without --strict': [0, () => ['preview', at.CarelessCaller, 'ignoreCall()']],
      'a read that reverts': [1, () => ['read', at.Vault, 'withdraw(uint256)', '5']],
      'a preview that reverts': [1, () => ['preview', at.Vault, 'withdraw(uint256)', '5', '--strict']],
      'a failure inside a Safe': [1, () => ['preview', REPORTS_FAILURE, '0x']],
      'a revert in what check previews': [1, () => ['check', fileOf({ from: bob, to: at.Vault, data: '0x12345678' })]],
      'bad input': [2, () => ['read', '0x12', 'name']],
      'a read of no contract': [2, () => ['read', bob, 'name()(string)']],
      'wrong return types': [2, () => ['read', at.DemoToken, 'decimals()(uint256,uint256)']],
      'an unknown outcome': [2, () => ['tx', zeroHash]],
      'a warning with --strict': [3, () => ['preview', at.CarelessCaller, 'ignoreCall()', '--strict']],
      'a warning of check with --strict': [3, () => ['check', fileOf(zeroHash), '--strict']],
      'an assumption with --strict': [
        3,
        () => [
          'read',
          at.Counter,
          'count()(uint256)',
          '--assume',
          '[{"kind":"time","timestamp":"4000000000"}]',
          '--strict',
        ],
      ],
    }),
  )('keeps the exit code of %s', async (_, [code, argv]) => {
    const { exitCode, stdout, stderr } = await run(...argv())
    expect([exitCode, Boolean(stdout), Boolean(stderr)]).toEqual([code, code !== 2, code === 2])
  })

  test('keeps exit code 2 for a node that fails', async () => {
    const proxy = await startProxy({ target: chain.url })
    proxy.faults.down = true
    const { exitCode } = await callboard('read', at.DemoToken, 'decimals', '--rpc-url', proxy.url)
    await proxy.stop()
    expect(exitCode).toBe(2)
  })
})

describe('the JSON', () => {
  test('keeps the fields of read', async () => {
    expect(await json('read', at.DemoToken, 'decimals', '--from', bob)).toMatchObject({
      ...{ status: 'success', chainId: '31337', block: 'latest', warnings: [], notes: [] },
      ...{ from: bob, to: at.DemoToken, data: '0x313ce567', value: '0', signature: 'decimals()' },
      output: `0x${'6'.padStart(64, '0')}`,
      returned: [{ name: '', type: 'uint8', value: '6' }],
    })
    expect(await json('read', at.Vault, 'withdraw(uint256)', '5')).toMatchObject({ status: 'reverted', reason: text })
    expect((await json('read', at.DemoToken, 'name()(uint256)')).warnings).toMatchObject([{ kind: 'returnType', text }])
  })

  test('keeps the fields of preview', async () => {
    const args = [{ name: 'to', type: 'address', value: alice }, { value: '5' }]
    const event = { kind: 'event', address: at.DemoToken, topics: [text, text, text], data: text, marks: [], text }
    expect(await json('preview', at.DemoToken, 'transfer', alice, '5', '--from', bob)).toMatchObject({
      ...{ status: 'success', chainId: '31337', block: integer, warnings: [], notes: sentences, changeNotes: [] },
      ...{ outcome: text, extent: 'calls', check: 'agrees', gasEstimate: integer, approvals: [] },
      changes: [
        { holder: bob, asset: { kind: 'erc20', token: at.DemoToken }, amount: '-5', text },
        { holder: alice, amount: '5', unit: { symbol: 'DUSD', decimals: '6' } },
      ],
      call: {
        ...{ kind: 'call', caller: bob, sender: bob, target: at.DemoToken, value: '0', gas: integer, gasUsed: integer },
        ...{ input: text, output: text, signature: 'transfer(address,uint256)', args, returned: [{ value: true }] },
        ...{ marks: [], text, details: sentences },
        steps: [{ ...event, signature: 'Transfer(address,address,uint256)', args: some({ value: '5' }) }],
      },
      storage: some({ address: at.DemoToken, slot: text, text }),
    })
    expect((await json('preview', at.DemoToken, 'approve', alice, '5', '--from', bob)).approvals).toMatchObject([
      { token: at.DemoToken, owner: bob, spender: alice, allowance: { kind: 'amount', amount: '5' }, text },
    ])
    expect(await json('preview', at.Vault, 'withdraw(uint256)', '5')).toMatchObject({
      status: 'reverted',
      call: { failure: text },
      stackTrace: [{ address: at.Vault, function: text, file: text, line: integer, place: text, text }],
    })
    expect((await json('preview', REPORTS_FAILURE, '0x')).status).toBe('innerFailure')
  })

  test('keeps the fields of tx', async () => {
    expect(await json('tx', mint.transactionHash)).toMatchObject({
      ...{ status: 'success', chainId: '31337', block: String(mint.blockNumber), warnings: [], notes: sentences },
      ...{ hash: mint.transactionHash, nonce: integer, source: 'tracer', outcome: text, extent: 'calls' },
      fee: String(mint.gasUsed * mint.effectiveGasPrice),
      changes: [{ holder: bob, amount: '7500000' }],
      call: { target: at.DemoToken },
    })
  })

  test('keeps the fields of check', async () => {
    const data = encodeFunctionData({ abi: erc20Abi, functionName: 'transfer', args: [carol, 5n] })
    const { nonce, ...fields } = safeTx({ to: at.PermitToken, data })
    const hash = hashTypedData(safeTxTypedData(at.DemoSafe, { ...fields, nonce: 3n }))
    expect(await json('check', fileOf(fields), '--safe', at.DemoSafe, '--nonce', '3')).toMatchObject({
      ...{ chainId: '31337', kind: 'safe', title: text, summary: text, items: expect.any(Array), notes: sentences },
      ...{ warnings: expect.any(Array), confirmations: expect.any(Array), threshold: '2' },
      digests: some({ label: text, value: hash }),
      fields: some({ name: text, values: expect.objectContaining({ to: at.PermitToken, nonce: '3' }) }),
      preview: { status: 'success', changes: some({ holder: carol, amount: '5' }), call: { target: at.DemoSafe } },
    })
    expect((await json('check', fileOf(permit(at.PermitToken, { spender: bob })))).kind).toBe('typedData')
    expect((await json('check', fileOf({ from: bob, to: alice, value: '0x1' }))).kind).toBe('transaction')
  })
})

describe('the kinds of warning', () => {
  const checking = (input, ...argv) => ['check', fileOf(input), ...argv]
  const permitting = (message, domain) => permit(at.PermitToken, { spender: bob, ...message }, domain)
  const safeCall = (fields) => safeTxTypedData(at.DemoSafe, { to: bob, ...fields })
  const safeJson = (fields) => ({ safe: at.DemoSafe, ...safeTx({ to: bob }), ...fields })
  const threshold = encodeFunctionData({ abi: demo.SafeSingleton.abi, functionName: 'changeThreshold', args: [1n] })
  const note = { types: { Note: members('uint256 n') }, primaryType: 'Note', domain: { name: 'N', chainId: 31337 } }

  test.each(
    Object.entries({
      swallowedFailure: () => ['preview', at.CarelessCaller, 'ignoreCall()'],
      reentry: () => ['preview', at.VaultDrainer, 'drain()', '--value', '1 ether', '--from', alice],
      noCode: () => ['preview', bob, 'ping()'],
      unlimitedApproval: () => ['preview', at.DemoToken, 'approve', at.Vault, String(maxUint256), '--from', bob],
      falseReturn: () => ['preview', RETURNS_FALSE, 'transfer(address,uint256)(bool)', bob, '1'],
      controlChange: () => ['preview', at.Vault, 'transferOwnership(address)', bob, '--from', alice],
      selfDestruct: () => ['preview', at.CallLab, 'bySelfdestruct()', '--from', alice],
      'unlimitedApproval spenderWithoutCode expired nonce': () => checking(permitting({ deadline: 1n, nonce: 5n })),
      'noDeadline domain account': () => checking(permitting({ deadline: 0n }, { name: 'Other' }), '--from', carol),
      chain: () => checking(permitting({}, { chainId: 1 })),
      lookAlike: () => checking(permitting({ spender: lookAlike(alice) }), '--from', alice),
      'unknownType unsignedFields': () => checking({ ...note, message: { n: '1', extra: '2' } }),
      roundable: () => checking(toJson({ ...note, message: { n: 'N?' } }).replace('"N?"', '9007199254740993')),
      blindHash: () => checking(zeroHash),
      hiddenText: () => checking('Pay \u202e001'),
      misread: () => checking('https://example.invalid/sign'),
      'fails unknownFields': () => checking({ from: bob, to: at.Vault, data: '0x12345678', surprise: '1' }),
      authorization: () =>
        checking({ from: bob, to: bob, authorizationList: [{ chainId: 31337, address: at.Counter, nonce: 1 }] }),
      delegatecall: () => checking(safeCall({ to: at.Counter, operation: 1 })),
      refund: () => checking(safeCall({ gasPrice: 1n, baseGas: 1n, refundReceiver: dave })),
      safeChange: () => checking(safeCall({ to: at.DemoSafe, data: threshold })),
      noSafe: () => checking(safeTxTypedData(at.Counter, { to: bob })),
      hashMismatch: () => checking(safeJson({ safeTxHash: zeroHash })),
      signature: () => checking(safeJson({ signatures: `0x${'11'.repeat(64)}1b` })),
      value: () => {
        const args = safeExecutionArgs(alice, { to: zeroAddress })
        const data = encodeFunctionData({ abi: demo.SafeSingleton.abi, functionName: 'execTransaction', args })
        return checking({ from: alice, to: at.DemoSafe, data, value: '0x1' })
      },
      file: () =>
        checking({
          ...{ version: '1.0', chainId: '31337', transactions: [{ to: bob, value: '1', data: '0x' }] },
          meta: { name: 'Batch', createdFromSafeAddress: at.DemoSafe, checksum: zeroHash },
        }),
    }),
  )('keep %s', async (kinds, argv) => {
    const { warnings } = await json(...argv())
    for (const kind of kinds.split(' ')) expect(warnings).toEqual(some({ kind, text }))
  })

  test('keep unchecked, with the digests', async () => {
    const proxy = await startProxy({ target: chain.url })
    proxy.faults.allow = (method) => method === 'eth_chainId'
    const { stdout } = await callboard('check', fileOf(permitting()), '--rpc-url', proxy.url, '--json')
    await proxy.stop()
    expect(JSON.parse(stdout)).toMatchObject({ warnings: some({ kind: 'unchecked' }), digests: some({ label: text }) })
  })
})

import { join } from 'node:path'
import { encodeErrorResult, encodeFunctionData, parseAbi, toEventSelector, zeroAddress } from 'viem'
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest'
import { compressAbi } from '@/core/abi/serialization/linkAbi'
import { contractHref } from '@/core/formats/links/route'
import { listProject } from '../../../cli/project/listProject'
import { runSubcommand } from '../../../cli/subcommands/runSubcommand'
import { deployDemo } from '../../../demo/deploy'
import { alice, bob, startChain } from '../../support/chain'
import { folderOf } from '../../support/folders'
import { startProxy } from '../../support/proxy'
import { demo } from '../../support/samples'

vi.mock('../../../cli/project/listProject', { spy: true })

const at = {}
const files = folderOf({ 'Vault.json': demo.Vault, 'page.html': '<html></html>' })
const vaultAbi = join(files, 'Vault.json')
let chain
let proxy
let token
let mint

const run = (name, ...argv) => runSubcommand(name, ['--rpc-url', proxy.url, ...argv])
const json = async (...argv) => JSON.parse((await run(...argv, '--json')).stdout)
const link = (address, params, chainId = 31337) => `https://example.invalid/${contractHref(chainId, address, params)}`

async function withCode(code) {
  const address = '0x00000000000000000000000000000000C0De0001'.toLowerCase()
  await chain.client.setCode({ address, bytecode: code })
  return address
}

beforeAll(async () => {
  chain = await startChain()
  proxy = await startProxy({ target: chain.url })
  const node = { request: (method, params) => chain.client.request({ method, params }) }
  for (const { name, address } of await deployDemo(node, demo)) at[name] = address
  token = at.DemoToken
  mint = await chain.at(token, demo.DemoToken.abi).write('mint', [bob, 7_500_000n])
})
afterEach(() => vi.unstubAllEnvs())
afterAll(async () => {
  await proxy.stop()
  await chain.stop()
})

test('a project’s deployments give their names and ABIs, on their own chain only', async () => {
  const deployed = (name) => ({ address: at[name], abi: demo[name].abi })
  const project = folderOf({
    'deployments/local/.chainId': '31337',
    'deployments/local/Bank.json': deployed('TokenBank'),
    'deployments/local/Dollar.json': deployed('DemoToken'),
    'deployments/local/Twin.json': deployed('Counter'),
    [`deployments/local/${at.Counter}.json`]: deployed('Tally'),
    'deployments/again/.chainId': '31337',
    'deployments/again/Twin.json': deployed('Oracle'),
    'deployments/op/.chainId': '10',
    'deployments/op/Far.json': deployed('Vault'),
  })
  const inProject = (...argv) => run(...argv, '--project', project)
  for (const bank of ['Bank', at.TokenBank.toLowerCase()])
    expect(await inProject('read', bank, 'deposits', bob)).toEqual({ exitCode: 0, stdout: '0' })
  const { stdout } = await inProject('preview', 'Bank', 'deposit', '5', '--from', bob)
  expect(stdout).toMatch(/CALL Bank .*deposit\(amount: 5.*CALL Dollar /s)
  expect((await inProject('tx', mint.transactionHash)).stdout).toMatch(/CALL Dollar .*mint\(to: /)
  expect((await inProject('read', 'Twin', 'count')).stderr).toContain('several contracts named “Twin”')
  expect((await inProject('read', 'Far', 'owner')).stderr).toContain('“Far” is not an address')
  // A contract that is named as another's address does not take its place.
  expect(JSON.parse((await inProject('read', at.Counter, 'count', '--json')).stdout).to).toBe(at.Counter)
})

describe('read', () => {
  test('prints the exact integer and its units, by a name, a signature or cast’s form', async () => {
    for (const fn of ['balanceOf', 'balanceOf(address)', 'balanceOf(address)(uint256)']) {
      expect(await run('read', token, fn, bob)).toEqual({ exitCode: 0, stdout: '7500000 (7.5 DUSD)' })
    }
  })

  test('takes the node from ETH_RPC_URL, and a sender and a block', async () => {
    vi.stubEnv('ETH_RPC_URL', chain.url)
    const before = String(mint.blockNumber - 1n)
    expect((await runSubcommand('read', [token, 'balanceOf', 'me', '--from', bob])).stdout).toMatch(/^7500000/)
    expect((await runSubcommand('read', [token, 'balanceOf', bob, '--block', before])).stdout).toBe('0 (0 DUSD)')
  })

  test('gives JSON with integers as decimal strings', async () => {
    expect(await json('read', token, 'balanceOf', bob)).toMatchObject({
      chainId: '31337',
      status: 'success',
      signature: 'balanceOf(address)',
      returned: [{ type: 'uint256', value: '7500000' }],
    })
  })

  test('a revert is exit 1, decoded with the ABI file', async () => {
    expect(await run('read', at.Vault, 'withdraw', '5', '--abi', vaultAbi)).toEqual({
      exitCode: 1,
      stdout: 'The call reverts: NotEnough(asked: 5, held: 0)',
    })
  })

  test('leaves the project unread when it has an address and an ABI, unless a revert needs its errors', async () => {
    const project = folderOf({
      'deployments/local/.chainId': '31337',
      'deployments/local/Bank.json': { address: at.TokenBank, abi: demo.Vault.abi },
    })
    const read = (...argv) => run('read', ...argv, '--abi', 'erc20', '--project', project)
    listProject.mockClear()
    expect((await read(token, 'decimals')).stdout).toBe('6')
    expect(listProject).not.toHaveBeenCalled()
    expect((await read(at.Vault, 'withdraw(uint256)', '5')).stdout).toContain('NotEnough(asked: 5, held: 0)')
    expect(listProject).toHaveBeenCalledOnce()
  })

  test('a negative number is an argument, not a flag', async () => {
    const address = await withCode('0x60206004600037' + '60206000f3')
    expect((await run('read', address, 'echo(int256)(int256)', '-5')).stdout).toBe('-5')
  })

  test('a return type that leaves bytes over is a warning', async () => {
    expect((await run('read', token, 'name()(uint256)')).exitCode).toBe(0)
    expect(await run('read', token, 'name()(uint256)', '--strict')).toMatchObject({
      exitCode: 3,
      stdout: expect.stringContaining('64 bytes more than the ABI describes'),
    })
  })
})

describe('preview', () => {
  test('takes and shows amounts in token units', async () => {
    const { exitCode, stdout } = await run('preview', token, 'transfer', alice, '2.5 DUSD', '--from', bob, '--strict')
    expect(exitCode).toBe(0)
    expect(stdout).toMatch(
      /^Would succeed, returning true\nUses [\d,]+ gas\.\nRun locally at block \d+\. The node’s own/,
    )
    expect(stdout).toContain(`Gains and losses\n  ${bob}  −2.5 DUSD ${token}\n  ${alice}  +2.5 DUSD ${token}`)
    expect(stdout).toContain(`└ EVENT Transfer(from: ${bob}, to: ${alice}, value: 2500000 (2.5 DUSD))`)
  })

  test('calldata, a link and arguments give the same call', async () => {
    const data = encodeFunctionData({ abi: demo.DemoToken.abi, functionName: 'transfer', args: [alice, 2_500_000n] })
    const args = JSON.stringify([alice, '2500000'])
    const typed = await json('preview', token, 'transfer', alice, '2.5 DUSD', '--from', bob)
    expect(typed.call.input).toBe(data)
    expect(typed.changes[0]).toMatchObject({ holder: bob, amount: '-2500000', unit: { symbol: 'DUSD', decimals: '6' } })
    expect(await json('preview', token, data, '--from', bob)).toEqual(typed)
    expect(
      await json('preview', link(token, { fn: 'transfer(address,uint256)', args, from: bob, abi: 'erc20' })),
    ).toEqual(typed)
  })

  test('a link brings its ABI and value, and a flag wins over it', async () => {
    const abi = compressAbi(JSON.stringify(demo.Vault.abi))
    const { call } = await json(
      'preview',
      link(at.Vault, { abi, fn: 'deposit()', value: '9', from: bob }),
      '--from',
      alice,
    )
    expect(call).toMatchObject({ sender: alice, value: '9', signature: 'deposit()', marks: [] })
  })

  test('a revert is exit 1, and names the inner call where it begins', async () => {
    const { exitCode, stdout } = await run('preview', at.TokenBank, 'deposit(uint256)', '1', '--from', bob, '--strict')
    expect(exitCode).toBe(1)
    expect(stdout).toMatch(
      /^Would revert: ERC20InsufficientAllowance\(.*\nHere needed is 1 \(0\.000001 DUSD\)\.\nThe failure begins in .*transferFrom\./,
    )
    expect(stdout).toContain('[Revert origin]')
    expect(stdout).not.toContain('Gains and losses')
  })

  test('a warning is exit 3 only under --strict', async () => {
    const drain = [at.VaultDrainer, 'drain()', '--value', '1 ether', '--from', alice]
    expect(await run('preview', ...drain)).toMatchObject({
      exitCode: 0,
      stdout: expect.stringContaining('Warnings\n  Re-entry:'),
    })
    expect((await run('preview', ...drain, '--strict')).exitCode).toBe(3)
    expect((await run('preview', bob, 'ping()', '--strict')).exitCode).toBe(3)
  })

  test('marks a guessed function, and shows a proxy’s delegatecall', async () => {
    const { call } = await json('preview', at.UpgradeableProxy, 'upgradeTo', at.Tally)
    expect(call).toMatchObject({ signature: 'upgradeTo(address)', marks: expect.arrayContaining(['Guessed']) })
    const forwarded = await json('preview', at.UpgradeableProxy, 'increment()')
    expect(forwarded.call.steps[0]).toMatchObject({ kind: 'delegatecall', target: at.Counter, marks: [] })
  })

  test('a Safe’s report that its inner call failed is exit 1', async () => {
    const address = await withCode(`0x7f${toEventSelector('ExecutionFailure(bytes32,uint256)').slice(2)}60406000a100`)
    expect(await run('preview', address, '0x')).toMatchObject({
      exitCode: 1,
      stdout: expect.stringContaining('Inner call failed'),
    })
  })
})

test('tx tells what a mined transaction did, by its hash or its link', async () => {
  const { exitCode, stdout } = await run('tx', mint.transactionHash)
  expect(exitCode).toBe(0)
  expect(stdout).toMatch(/^Succeeded\.\n/)
  expect(stdout).toContain(`${bob}  +7.5 DUSD`)
  expect(await json('tx', `#/31337/tx/${mint.transactionHash}`)).toMatchObject({
    block: String(mint.blockNumber),
    fee: String(mint.gasUsed * mint.effectiveGasPrice),
    source: 'tracer',
  })
})

test('tx is exit 1 for a transaction that reverted', async () => {
  const call = { address: at.Vault, abi: demo.Vault.abi, functionName: 'withdraw', args: [5n] }
  const hash = await chain.client.writeContract({ ...call, account: alice, gas: 100_000n })
  await chain.client.waitForTransactionReceipt({ hash })
  const { exitCode, stdout } = await run('tx', hash, '--abi', vaultAbi)
  expect([exitCode, stdout.split('\n')[0]]).toEqual([1, 'Reverted: NotEnough(asked: 5, held: 0).'])
})

test('a contract’s text brings no control character or line break, and JSON keeps it whole', async () => {
  const reason = 'a\u001b[2J\u009b\u202e\r\nWould succeed.'
  const data = encodeErrorResult({ abi: parseAbi(['error Error(string)']), args: [reason] }).slice(2)
  const ending = (opcode, hex) => `0x60${(hex.length / 2).toString(16)}80600b6000396000${opcode}${hex}`
  for (const name of ['read', 'preview']) {
    const { stdout } = await run(name, await withCode(ending('fd', data)), 'f()')
    expect(stdout).toContain('a⟨U+001B⟩[2J⟨U+009B⟩⟨U+202E⟩⟨U+000D⟩⟨U+000A⟩Would succeed.')
    expect(stdout.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Cf}]/u)
  }
  const { stdout } = await run('read', await withCode(ending('f3', data.slice(8))), 'f()(string)', '--json')
  expect(stdout.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Cf}]/u)
  expect(JSON.parse(stdout).returned[0].value).toBe(reason)
})

test('a terminal gets colour, unless NO_COLOR is set', async () => {
  const onTerminal = async () => (await runSubcommand('tx', [mint.transactionHash, '-r', chain.url], true)).stdout
  for (const name of ['FORCE_COLOR', 'NO_COLOR', 'TERM']) vi.stubEnv(name, '')
  expect(await onTerminal()).toContain('\u001b[32mSucceeded.\u001b[39m')
  vi.stubEnv('NO_COLOR', '1')
  expect(await onTerminal()).not.toContain('\u001b')
})

test.each(
  [
    [() => ['read', '0x1234', 'name'], 'The address: This has 4 hex digits; an address needs 40.'],
    [() => ['read', token], 'Give a function’s signature'],
    [() => ['read', token, 'nope'], 'No known function is named “nope”.'],
    [() => ['read', token, 'f(uint7)'], '“f(uint7)” is not a function’s signature'],
    [() => ['read', token, 'balanceOf'], 'balanceOf(address) takes 1 argument, not 0.'],
    [() => ['read', token, 'balanceOf', 'me'], 'Give a sender to use “me”.'],
    [() => ['read', token, 'decimals()(uint256,uint256)'], 'do not fit'],
    [() => ['read', bob, 'name()(string)'], 'no contract code at this address'],
    [() => ['read', token, 'name', '--chain', 'sepolia'], 'The RPC serves chain 31337, not chain 11155111.'],
    [() => ['read', token, 'name', '--chain', 'moon'], 'No chain is named “moon”.'],
    [() => ['read', token, 'name', '--rpc-url', 'localhost:1'], 'must be a whole http'],
    [() => ['read', token, 'name', '--block', 'soon'], 'A block is a whole number'],
    [() => ['read', token, 'name', '--abi', 'erc21'], 'neither a file nor a preset'],
    [() => ['read', token, 'name', '--abi', join(files, 'page.html')], 'This is a web page'],
    [() => ['read', link(token, { fn: 'name()' }, 1)], 'The RPC serves chain 31337, not chain 1.'],
    [() => ['read', link(token, {})], 'This link names no function.'],
    [() => ['preview', at.DemoBadge, 'safeTransferFrom'], 'Several functions are named'],
    [() => ['preview', token, 'transfer', zeroAddress, '0.0000001 DUSD'], 'decimal'],
    [() => ['preview', token, '0x123'], 'calldata: '],
    [() => ['preview', token, 'name', '--block', '99999'], 'block 99999'],
    [() => ['preview', token, 'name', '--private-key', '1'], "Unknown option '--private-key'"],
    [() => ['tx', '0x12'], 'A transaction hash is 0x and 64 hex digits.'],
    [() => ['tx', `0x${'1'.repeat(64)}`], 'knows no transaction with this hash'],
  ].map(([argv, cause]) => [cause, argv]),
)('bad input is exit 2: %s', async (cause, argv) => {
  expect(await run(...argv())).toEqual({ exitCode: 2, stderr: expect.stringContaining(cause) })
})

test('a node that is down is exit 2, never a revert', async () => {
  proxy.faults.down = true
  const output = await run('preview', token, 'name')
  proxy.faults.down = false
  expect(output).toEqual({ exitCode: 2, stderr: expect.stringContaining(new URL(proxy.url).host) })
})

test('the node is never asked to sign or send', async () => {
  await run('preview', token, 'transfer', alice, '1', '--from', bob)
  const methods = proxy.requests.map(({ method }) => method)
  expect(methods).toContain('eth_call')
  expect(methods.filter((method) => /send|sign|accounts/i.test(method))).toEqual([])
})

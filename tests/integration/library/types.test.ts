import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { expect, test } from 'vitest'
import { declarationFiles } from '../../../scripts/vite/libraryTypes'
import { folderOf } from '../../support/folders'

const GOLDEN = 'tests/fixtures/command'
const declarations = [...declarationFiles('src/core/index.ts')]

/** Compiles in a project that has the package's declarations installed, and gives the compiler's complaints. */
function complaints(source, { withViem }) {
  const folder = folderOf({
    'package.json': { type: 'module' },
    'consumer.ts': source,
    'node_modules/callboard/package.json': readFileSync('package.json', 'utf8'),
    ...Object.fromEntries(declarations.map(([name, text]) => [`node_modules/callboard/dist-cli/types/${name}`, text])),
  })
  if (withViem) symlinkSync(resolve('node_modules/viem'), join(folder, 'node_modules/viem'))
  // Checking viem's own declarations would take long, so the package's are checked in the project without it.
  const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--skipLibCheck', String(withViem)]
  const { status, stdout } = spawnSync(resolve('node_modules/.bin/tsc'), ['consumer.ts', ...flags], { cwd: folder })
  return `${stdout}${status === 0 ? '' : 'The compiler failed.'}`
}

test('the published types need no other package, take the released signatures, and describe each golden file', () => {
  const golden = readdirSync(GOLDEN).map((file) => {
    const type = `${file[0].toUpperCase()}${file.slice(1).split('.')[0]}Json`
    return `(${readFileSync(join(GOLDEN, file), 'utf8')}) satisfies callboard.${type};`
  })
  expect(golden).not.toEqual([])
  const source = `import * as callboard from 'callboard'
    import type { Call, Explanation, Network, Overrides, ResolvedContract, Trace } from 'callboard'
    const network: Network = await callboard.connect({ rpcUrl: '', chain: 1 })
    const token: ResolvedContract = await callboard.resolveContract(network, '', { abi: 'erc20', lookups: true })
    const prepared = await callboard.prepareCall(network, token, { fn: 'f', args: ['1'], from: '', value: '1' })
    const call: Call = prepared.call
    await callboard.readFunction(network.rpc, call, prepared.fn.outputs, 1n)
    const overrides: Overrides = { timestamp: 1n }
    const trace: Trace = (await callboard.previewCalls(network, [call], { block: 1n, overrides })).calls[0].trace
    await callboard.traceTransaction(network, '0x')
    const explanation: Explanation = await callboard.explainTrace(network, trace, { contracts: [token], mined: true })
    // @ts-expect-error JSON holds integers as text.
    const chainId: callboard.ReadJson['chainId'] = 1;
    ${golden.join('\n')}`
  expect(complaints(source, { withViem: false })).toBe('')
})

test('the published types fit viem’s', () => {
  const source = `import * as callboard from 'callboard'
    import { type Abi, type Client, type EIP1193Provider, createPublicClient, createWalletClient } from 'viem'
    import { custom, erc20Abi, fallback, http } from 'viem'
    import { base } from 'viem/chains'
    declare const provider: EIP1193Provider
    declare const anyClient: Client
    declare const anyAbi: Abi
    const client = createPublicClient({ chain: base, transport: http() })
    const wallet = createWalletClient({ account: '0x', transport: custom(provider) })
    const network = await callboard.connect({ client })
    await callboard.connect({ client: wallet })
    await callboard.connect({ client: anyClient })
    await callboard.connect({ client: createPublicClient({ transport: fallback([http()]) }) })
    await callboard.connect({ provider })
    await callboard.connect({ provider: { request: async ({ method }) => method } })
    // @ts-expect-error A URL is no client.
    await callboard.connect({ client: '' })

    const token = await callboard.resolveContract(network, { address: '0x', abi: anyAbi })
    const abi: Abi = token.jsonAbi
    await client.readContract({ address: token.address, abi: token.jsonAbi, functionName: 'decimals' })
    const transfer = { address: token.address, abi: erc20Abi, functionName: 'transfer', args: ['0x', 1n] } as const
    await client.simulateContract(transfer)
    await callboard.readFunction(network, { ...transfer, block: 1n })
    const { call } = await callboard.prepareCall(network, { ...transfer, account: wallet.account, value: 1n })
    await client.call({ account: call.from, to: call.to, data: call.data, value: call.value })
    const { calls } = await callboard.previewCalls(network, { calls: [call, transfer, { to: '0x', value: 1n }] })
    await callboard.explainTrace(network, { trace: calls[0].trace, contracts: [token, { address: '0x', abi }] })
    await callboard.traceTransaction(network, { hash: await wallet.sendRawTransaction({ serializedTransaction: '0x' }) })
    const review = await callboard.reviewRequest(network, { method: 'eth_sendTransaction', params: [call] }, { account: wallet.account })
    await callboard.reviewRequest(network, { request: '', nonce: 1n, contracts: [{ address: '0x', abi }] })
    for (const warning of review.warnings)
      if (warning.kind === 'unlimitedApproval') await client.getCode({ address: warning.data.spender })
    const isRevert = (error: unknown) => error instanceof callboard.RpcError && error.kind === 'revert'`
  expect(complaints(source, { withViem: true })).toBe('')
})

import { join } from 'node:path'
import { encodeFunctionData, erc20Abi, maxUint256 } from 'viem'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { runSubcommand } from '../../../cli/subcommands/runSubcommand'
import { deployDemo } from '../../../demo/deploy'
import { alice, bob, startChain } from '../../support/chain'
import { folderOf } from '../../support/folders'
import { demo } from '../../support/samples'
import { safeTxTypedData, toJson } from '../../support/signing'

/** Sentences may be reworded, so a golden file only shows where they are. */
const SENTENCES = ['text', 'outcome', 'notes', 'changeNotes', 'details', 'title', 'summary', 'items', 'failure']
/** These follow from the gas of the demo's deployments, which any edit of its Solidity changes. */
const UNSTABLE = { gas: '1', gasUsed: '1', gasEstimate: '1', fee: '1', hash: '0x' }

function masked(key, value) {
  if (SENTENCES.includes(key)) return Array.isArray(value) ? value.slice(0, 1).map(() => '…') : '…'
  return Object.hasOwn(UNSTABLE, key) ? UNSTABLE[key] : value
}

const at = {}
let chain
let mint

beforeAll(async () => {
  chain = await startChain()
  const node = { request: (method, params) => chain.client.request({ method, params }) }
  for (const { name, address } of await deployDemo(node, demo)) at[name] = address
  mint = await chain.at(at.DemoToken, demo.DemoToken.abi).write('mint', [bob, 7_500_000n])
})
afterAll(() => chain.stop())

const ARGUMENTS = {
  read: () => [at.DemoToken, 'name()(uint256)', '--from', bob],
  preview: () => [at.DemoToken, 'approve', alice, 'max', '--from', bob],
  tx: () => [mint.transactionHash],
  check() {
    const data = encodeFunctionData({ abi: erc20Abi, functionName: 'approve', args: [at.Vault, maxUint256] })
    return [join(folderOf({ input: toJson(safeTxTypedData(at.DemoSafe, { to: at.PermitToken, data })) }), 'input')]
  },
}

test.each(Object.keys(ARGUMENTS))('%s --json prints its golden file', async (name) => {
  const { stdout, stderr } = await runSubcommand(name, [...ARGUMENTS[name](), '--json', '--rpc-url', chain.url])
  expect(stderr).toBeUndefined()
  const text = `${JSON.stringify(JSON.parse(stdout), masked, 2)}\n`
  await expect(text).toMatchFileSnapshot(`../../fixtures/command/${name}.json`)
})

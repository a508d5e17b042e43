import { execFile } from 'node:child_process'
import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import { promisify } from 'node:util'
import { encodeFunctionData, parseAbiItem } from 'viem'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { castPath } from '../../../../tests/support/cast'
import { alice, bob, keys, startChain } from '../../../../tests/support/chain'
import { oddities } from '../../../../tests/support/samples'
import { rawCall } from '../../abi/codec/bareCalls'
import { parseFunction } from '../../abi/serialization/signature'
import { castSnippet } from './cast'
import { ethersSnippet, viemSnippet } from './javascript'
import { soliditySnippet } from './solidity'

const require = createRequire(import.meta.url)
const run = promisify(execFile)
const castFolder = dirname(castPath)

const AWKWARD = ` "it's" $(exit 9) \`x\` \${y} \\ ,]) \n\t</script> \u202e\u2028 é🚀 */ `

const cases = [
  [
    'plain scalars',
    'function f(address,uint256,int8,bool,bytes4,bytes,string)',
    [bob, 2n ** 256n - 1n, -128n, false, '0x01020304', '0x', 'Plain text or not?'],
  ],
  ['an awkward string', 'function $f(string,string,string)', [AWKWARD, '', '--help']],
  [
    'text that looks like something else',
    'function f(string,string[],bytes20)',
    ['0x12', ['1 ether', 'true', 'vitalik.eth'], bob.toLowerCase()],
  ],
  ['nested lists', 'function f((uint8[2],string)[],address[])', [[[[1n, 2n], 'a b']], []]],
  ['awkward strings in lists', 'function f((string,int256)[])', [[[AWKWARD, -1n]]]],
  ['raw calldata', undefined, ['0xc0ffee']],
]

let chain
let catchAll
let env

beforeAll(async () => {
  chain = await startChain()
  catchAll = await chain.deploy(oddities.CatchAll)
  env = {
    ...process.env,
    PATH: `${castFolder}:${process.env.PATH}`,
    ETH_RPC_URL: chain.url,
    PRIVATE_KEY: keys[0].privateKey,
  }
})
afterAll(() => chain.stop())

const inNode = (code) => run(process.execPath, ['--input-type=module', '--eval', code], { env })

const runners = {
  // The prompt for a key needs a terminal.
  cast: (snippet) =>
    run('sh', ['-c', castSnippet(snippet).replace('--interactive', '--private-key "$PRIVATE_KEY"')], { env }),
  viem: (snippet) => inNode(viemSnippet(snippet)),
  ethers: (snippet) => inNode(ethersSnippet(snippet)),
  Solidity(snippet) {
    const content = `pragma solidity ^0.8.0; contract C { constructor() payable { ${soliditySnippet(snippet)} } }`
    const input = {
      language: 'Solidity',
      sources: { C: { content } },
      settings: { outputSelection: { '*': { '*': ['evm.bytecode.object'] } } },
    }
    const { contracts, errors } = JSON.parse(require('solc').compile(JSON.stringify(input)))
    expect(errors.filter(({ severity }) => severity === 'error')).toEqual([])
    return chain.deploy({ abi: [], bytecode: contracts.C.C.evm.bytecode.object }, [], { value: snippet.call.value })
  },
}

describe.each(Object.keys(runners))('%s code', (language) => {
  test.each(cases)('sends the same bytes for %s', async (_, signature, values) => {
    const fn = signature ? parseFunction(`${signature} payable`) : rawCall
    const data = signature ? encodeFunctionData({ abi: [parseAbiItem(signature)], args: values }) : values[0]
    const before = await chain.client.getBalance(catchAll)
    await runners[language]({
      call: { chainId: 31337, from: alice, to: catchAll.address, data, value: 7n },
      block: 'latest',
      fn,
      values,
    })
    expect(await catchAll.read('lastData')).toBe(data)
    expect(await chain.client.getBalance(catchAll)).toBe(before + 7n)
  })
})

test.each(['cast', 'viem', 'ethers'])('%s code reads at the chosen block', async (language) => {
  const send = (data) => chain.client.sendTransactionSync({ account: keys[0].account, to: catchAll.address, data })
  const { blockNumber } = await send('0xaaaaaa')
  await send('0xbbbbbb')
  const fn = parseFunction('function lastData() view returns (bytes)')
  const call = { chainId: 31337, from: bob, to: catchAll.address, data: fn.selector, value: 0n }
  expect((await runners[language]({ call, block: blockNumber, fn, values: [] })).stdout.trim()).toBe('0xaaaaaa')
})

test('arguments are spelled out where that is safe', () => {
  const fn = parseFunction('function transfer(address to, uint256 amount) returns (bool)')
  const snippet = { call: { chainId: 1, to: alice, data: '0x', value: 0n }, block: 'latest', fn, values: [bob, 5n] }
  expect(castSnippet(snippet)).toContain(`'transfer(address,uint256)' ${bob} 5`)
  expect(viemSnippet(snippet)).toContain(`args: ["${bob}", 5n]`)
  expect(soliditySnippet(snippet)).toContain(`abi.encodeWithSignature("transfer(address,uint256)", ${bob}, uint256(5))`)
})

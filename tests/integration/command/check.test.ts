import { readdirSync } from 'node:fs'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { runSubcommand } from '../../../cli/subcommands/runSubcommand'
import { deployDemo } from '../../../demo/deploy'
import { startChain } from '../../support/chain'
import { demo } from '../../support/samples'

// The inputs are made up, and signed with anvil's public keys for the demo chain. The digests are model-labelled, from
// ethers 6, eth-sig-util 8.2 and real Safes.
const FOLDER = 'tests/cases/check'
const SAFE = '0x4ed7c70F96B99c776995fB64377f0d4aB3B0e1C1'
const NO_SAFE = '0x90F79bf6EB2c4f870365E785982E1f101E93b906'
const PERMIT = '0xfe42cbbcebea4bd38a0f99a2d9866fd2884a9e4f2f9777b79851cedfcdf535ff'
const SAFE_TX = '0x76edb397a5a0a1d0d5adbcaffc3b315f50d3750a85747b6f9c2b3ce992753268'
const RAW_TX = '0x064ef07f68da9922c98acee475b059ae66548a01bda73203d5d6fdb40396fce1'
const UNLIMITED = 'Unlimited approval'
const [DONE, FAILS, REFUSED, WARNED] = [0, 1, 2, 3]

/** The arguments, the exit code, and what must be said. */
const CASES = [
  ['exec-unsorted.json --strict', FAILS, 'Would revert', 'GS026'],
  ['exec-one-signature.json --strict', FAILS, 'Would revert', 'GS020'],
  ['exec-low-gas.json --strict', FAILS, 'Would revert', '40,000'],
  ['tx-low-gas.json --strict', FAILS, 'Would fail', '24,000'],
  [
    'typed-no-domain-type.json --strict',
    WARNED,
    'Wallets differ',
    '0x711b48785adf748dd3502a0b0cff6ac68884762448ee41df8eafa451a7d39449',
    '0x5481f8c1',
  ],
  [
    'message-bare-hex.json --strict',
    WARNED,
    'Wallets differ',
    'look like a hash',
    '0xb04907384f808e6d9262471c91262919fec7a949f2434c7302e008a402a0a65b',
  ],
  [
    `message-crlf.txt --safe ${SAFE}`,
    DONE,
    'the line ends change the digest',
    '0x463da2e08b02a291d909cde381502a02336cee92a7f8c1f27491c029a13b24b1',
  ],
  [`message-safe-elsewhere.txt --safe ${NO_SAFE} --strict`, WARNED, /no Safe|not a Safe/i],
  [
    `safe-message-gateway.json --safe ${SAFE}`,
    DONE,
    PERMIT,
    '0xd7c4d0e3b299f5130abbf45fe98461f55f573a6b67acb19c8a6457c8bf04da10',
  ],
  [
    'safe-message-service.json --strict',
    DONE,
    'Sign-in',
    '0x6c6fccb759e65b7b7d6c452dd96cc01094eddcb94a2020104203d7bc97a07633',
  ],
  [`safe-message-gateway.json --safe ${NO_SAFE} --strict`, WARNED, 'Hash mismatch'],
  ['safe-gateway-details.json', DONE, SAFE_TX],
  [`safe-field-list.txt --safe ${SAFE} --strict`, DONE, SAFE_TX, 'a list of fields'],
  [`safe-data-tab.txt --safe ${SAFE} --strict`, WARNED, 'Read as a plain message', '“gasToken” is shortened'],
  [`safe-json-tab.json --safe eth:${SAFE}`, REFUSED, '“eth:” marks an address on Ethereum'],
  ['send-calls.json', DONE, /2 calls/, UNLIMITED],
  ['typed-mixed-case.json', DONE, PERMIT, UNLIMITED, /Wrong checksum.*message\.spender/],
  ['typed-v1.json', REFUSED, 'old v1 format'],
  ['raw-no-0x.txt --strict', WARNED, RAW_TX, UNLIMITED, 'has no 0x'],
  ['raw-in-quotes.txt --strict', WARNED, RAW_TX, UNLIMITED, 'quotes'],
  [`exec-no-0x.txt --safe ${SAFE} --strict`, DONE, SAFE_TX],
  ['calldata-explorer-view.txt --strict', REFUSED, 'give its target too'],
  ['permit-smart-quotes-after-text.txt --strict', WARNED, PERMIT, UNLIMITED, '“Please sign:”'],
  ['permit-smart-quotes.txt', DONE, PERMIT, UNLIMITED, 'typographic quotes'],
  ['permit-console-object.txt', DONE, PERMIT, UNLIMITED, 'console'],
  [`safe-console-object.txt --safe ${SAFE}`, DONE, SAFE_TX],
  ['permit-wrapped.txt', DONE, PERMIT, UNLIMITED, 'broken at 80'],
  ['permit-single-quoted.txt', DONE, PERMIT, UNLIMITED],
  ['permit-one-line-fence.txt', DONE, PERMIT, UNLIMITED],
  ['permit-fence-after-text.txt', DONE, PERMIT, UNLIMITED],
  [`safe-sdk-object.json --safe ${SAFE}`, DONE, SAFE_TX],
  ['safe-option-ignored.json --nonce 3 --strict', WARNED, /not used/i],
]

let chain

beforeAll(async () => {
  chain = await startChain()
  await deployDemo({ request: (method, params) => chain.client.request({ method, params }) }, demo)
})
afterAll(() => chain.stop())

test.each(CASES)('check %s', async (line, code, ...said) => {
  const [file, ...flags] = line.split(' ')
  const { exitCode, stdout, stderr } = await runSubcommand('check', [
    `${FOLDER}/${file}`,
    '--rpc-url',
    chain.url,
    ...flags,
  ])
  for (const words of said) expect(stdout || stderr).toMatch(words)
  expect(exitCode, stdout || stderr).toBe(code)
})

test('every pasted sample has a case', () => {
  expect([...new Set(CASES.map(([line]) => line.split(' ')[0]))].sort()).toEqual(readdirSync(FOLDER).sort())
})

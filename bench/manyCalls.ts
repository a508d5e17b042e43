import { concat, numberToHex, pad, zeroAddress, zeroHash } from 'viem'
import { toBlockContext } from '../src/core/evm/blockContext'
import { runEngine } from '../src/core/evm/engine/runEngine'
import { accountKeys, codeKey, emptyValue } from '../src/core/evm/state/stateKey'

// This runs in a process of its own, so that the peak of its memory is the engine's.

const [CALLER, LARGE] = [pad('0xca11e4', { size: 20 }), pad('0xc0de00', { size: 20 })]
const calls = numberToHex(Number(process.argv[2]), { size: 2 })
const known = new Map([zeroAddress, CALLER, LARGE].flatMap(accountKeys).map((key) => [key, emptyValue(key)]))
// The caller counts down, with one call in each round. The large contract jumps, so the EVM analyses all of its code.
known.set(codeKey(CALLER), concat(['0x61', calls, '0x5b5f5f5f5f5f73', LARGE, '0x5af150600190038060035700']))
known.set(codeKey(LARGE), concat(['0x6003565b00', `0x${'6100015b5f5001'.repeat(3_500)}`]))

const header = { number: '0x1', hash: zeroHash, parentHash: zeroHash, timestamp: '0x1', gasLimit: '0x2000000' }
const [{ trace }] = await runEngine({
  block: toBlockContext(1, { ...header, transactions: [] }, { hardfork: 'osaka' }),
  transactions: [{ from: zeroAddress, to: CALLER, data: '0x', value: 0n, gas: 16_000_000n, recordsPath: true }],
  state: { known, load: async (keys) => keys.map(emptyValue) },
})
const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage()
const paths = trace.root.calls.filter(({ path, error }) => path && !error).length
console.log(JSON.stringify({ paths, megabytes: (maxRSS * 1024) / 1e6, seconds: (userCPUTime + systemCPUTime) / 1e6 }))

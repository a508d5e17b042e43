import { concat, pad, zeroAddress, zeroHash } from 'viem'
import { TRANSFER_TOPIC } from '../../abi/known/topics'
import { toBlockContext } from '../blockContext'
import { codeKey, emptyValue } from '../state/stateKey'
import { runEngine } from './runEngine'

/**
 * A contract of a usual size that hashes in a loop, stores, logs a `Transfer` and makes a call. Running it has the
 * browser compile the EVM's busiest paths.
 */
const CODE = concat([
  '0x60645b805f5260405f205060019003806002575f51600155',
  '0x30337f',
  TRANSFER_TOPIC,
  '0x60205fa35f5f5f5f5f335af100',
  `0x${'6100015b'.repeat(4_000)}`,
])
const CONTRACT = pad('0xc0de', { size: 20, dir: 'right' })
const RUNS = 4

/** Loads and starts the EVM ahead of its first job. It asks no node. */
export async function warmUp(): Promise<void> {
  const header = {
    number: '0x1',
    hash: zeroHash,
    parentHash: zeroHash,
    timestamp: '0x1',
    gasLimit: '0x100000',
  } as const
  const call = { from: zeroAddress, to: CONTRACT, data: '0x', value: 0n, gas: 500_000n } as const
  await runEngine({
    block: toBlockContext(1, { ...header, transactions: [] }, { hardfork: 'osaka' }),
    transactions: Array.from({ length: RUNS }, () => ({ ...call, recordsPath: true, readsBalances: true })),
    state: { known: new Map([[codeKey(CONTRACT), CODE]]), load: async (keys) => keys.map(emptyValue) },
  })
}

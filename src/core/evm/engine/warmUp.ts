import { zeroAddress, zeroHash } from 'viem'
import { toBlockContext } from '../blockContext'
import { emptyValue } from '../state/stateKey'
import { runEngine } from './runEngine'

/** Creation code that hashes, stores, logs and makes a call, so that the paths of a usual call are compiled. */
const CODE = '0x60205f2060015560205fa05f5f5f5f5f305af100'

/** Loads and starts the EVM ahead of its first job. It asks no node. */
export async function warmUp(): Promise<void> {
  const header = {
    number: '0x1',
    hash: zeroHash,
    parentHash: zeroHash,
    timestamp: '0x1',
    gasLimit: '0x100000',
  } as const
  await runEngine({
    block: toBlockContext(1, { ...header, transactions: [] }, { hardfork: 'osaka' }),
    transactions: [{ from: zeroAddress, data: CODE, value: 0n, gas: 500_000n, recordsPath: true }],
    state: { known: new Map(), load: async (keys) => keys.map(emptyValue) },
  })
}

import { numberToHex, pad } from 'viem'
import { NATIVE_TRANSFER_EMITTER } from '../../chain/families/ethereum'
import { allFrames, borrowsCode } from '../frames'
import type { Frame } from '../trace'

const TRANSFER_TOPIC = '0xddf252ad1be2c89b69c2b068fc378daa952ba7f163c4a11628f55a4df523b3ef'

/** Adds the log that Amsterdam makes for each payment (EIP-7708). No opcode emits it, so the recorder never sees it. */
export function addTransferLogs(root: Frame): void {
  for (const { kind, caller, target, value, error, logs } of allFrames(root)) {
    if (value === 0n || error || borrowsCode(kind) || caller === target) continue
    const parties = [caller, target].map((address) => pad(address.toLowerCase() as typeof address))
    const data = numberToHex(value, { size: 32 })
    logs.unshift({ address: NATIVE_TRANSFER_EMITTER, topics: [TRANSFER_TOPIC, ...parties], data, position: 0 })
  }
}

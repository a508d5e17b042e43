import { pad } from 'viem'
import { TRANSFER_TOPIC } from '../../abi/known/topics'
import { toWord } from '../../abi/word'
import { NATIVE_TRANSFER_EMITTER } from '../../chain/families/ethereum'
import { allFrames, borrowsCode } from '../frames'
import type { Frame } from '../trace'

/** Adds the log that Amsterdam makes for each payment (EIP-7708). No opcode emits it, so the recorder never sees it. */
export function addTransferLogs(root: Frame): void {
  for (const { kind, caller, target, value, error, logs } of allFrames(root)) {
    if (value === 0n || error || borrowsCode(kind) || caller === target) continue
    const parties = [caller, target].map((address) => pad(address.toLowerCase() as typeof address))
    const data = toWord(value)
    logs.unshift({ address: NATIVE_TRANSFER_EMITTER, topics: [TRANSFER_TOPIC, ...parties], data, position: 0 })
  }
}

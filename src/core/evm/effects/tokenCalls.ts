import { type Address, type Hex, pad, size, toEventSelector, zeroHash } from 'viem'
import { SELECTORS } from '../../abi/known/selectors'
import { TRANSFER_TOPIC } from '../../abi/known/topics'
import { type EmittedLog, hidesLogs, lastingFrames, lastingLogs, selectorOf } from '../frames'
import type { Frame } from '../trace'

const APPROVAL = toEventSelector('Approval(address,address,uint256)')
const TRANSFER_SINGLE = toEventSelector('TransferSingle(address,address,address,uint256,uint256)')
const TRANSFER_BY_ID = toEventSelector('Transfer(address,address,address,uint256,uint256)')

const asWord = (address: Address): Hex => pad(address.toLowerCase() as Hex)

/** The event that a standard token would emit for this call, or nothing for any other call. */
export function impliedLogs(frame: Frame): EmittedLog[] {
  const { kind, runs, input, output, sender, target: address } = frame
  if (kind !== 'call' || runs !== 'code' || output === zeroHash) return []
  const word = (index: number): Hex => `0x${input.slice(10 + 64 * index, 74 + 64 * index)}`
  const log = (argumentCount: number, topics: Hex[], ...data: Hex[]): EmittedLog[] =>
    size(input) >= 4 + 32 * argumentCount
      ? [{ address, topics, data: `0x${data.map((each) => each.slice(2)).join('')}`, frame }]
      : []
  const caller = asWord(sender)
  switch (selectorOf(frame)) {
    case SELECTORS.approve:
      return log(2, [APPROVAL, caller, word(0)], word(1))
    case SELECTORS.transfer:
      return log(2, [TRANSFER_TOPIC, caller, word(0)], word(1))
    case SELECTORS.transferFrom:
    case SELECTORS.safeTransferItem:
    case SELECTORS.safeTransferItemWithData:
      return log(3, [TRANSFER_TOPIC, word(0), word(1)], word(2))
    case SELECTORS.safeTransferCopies:
      return log(4, [TRANSFER_SINGLE, caller, word(0), word(1)], word(2), word(3))
    case SELECTORS.transferById:
      return log(3, [TRANSFER_BY_ID, caller, word(0), word(1)], caller, word(2))
    case SELECTORS.transferFromById:
      return log(4, [TRANSFER_BY_ID, word(0), word(1), word(2)], caller, word(3))
    default:
      return []
  }
}

/** The lasting logs, then those implied by calls that the node ran without telling their logs. */
export function knownLogs(root: Frame): EmittedLog[] {
  return [...lastingLogs(root), ...lastingFrames(root).filter(hidesLogs).flatMap(impliedLogs)]
}

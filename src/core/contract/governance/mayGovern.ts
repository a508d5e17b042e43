import type { ContractAbi } from '../../abi/model'

/** Both kinds of `castVote`, `scheduleBatch`, `queueTransaction` and `executeNextTx`. */
const SELECTORS = ['0x56781388', '0x15373e3d', '0x8f2a0bb0', '0x3a66f901', '0xee072baf']

/** Whether it is worth asking a contract if it is a governor or a timelock. */
export const mayGovern = ({ functions }: ContractAbi): boolean =>
  functions.some(({ selector }) => SELECTORS.includes(selector))

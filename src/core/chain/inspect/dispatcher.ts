import { contractInfo } from 'evmole'
import type { Hex } from 'viem'

/** A function as the code's dispatcher shows it. Everything but the selector is inferred, and can be wrong. */
export interface RecoveredFunction {
  selector: Hex
  /** `address,uint256` */
  types: string
  seemsReadOnly: boolean
}

export function readDispatcher(code: Hex): RecoveredFunction[] {
  const { functions = [] } = contractInfo(code, { selectors: true, arguments: true, stateMutability: true })
  return functions.map(({ selector, arguments: types = '', stateMutability }) => ({
    selector: `0x${selector}`,
    types,
    seemsReadOnly: stateMutability === 'view' || stateMutability === 'pure',
  }))
}

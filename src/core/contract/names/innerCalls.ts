import type { Hex } from 'viem'
import type { AbiValue, Param } from '../../abi/model'
import { type AccountCall, splitMultiSend } from '../../chain/smart-accounts/accountCalls'

/** The calls packed into this argument, if it is that of Safe's `multiSend`. */
export function innerCalls(
  entryName: string | undefined,
  { type }: Param,
  value: AbiValue | undefined,
): AccountCall[] | undefined {
  const calls = entryName === 'multiSend' && type.kind === 'bytes' && !type.size && splitMultiSend(value as Hex)
  return calls && calls.length > 0 ? calls : undefined
}

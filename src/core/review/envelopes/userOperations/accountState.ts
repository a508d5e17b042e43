import type { Hex } from 'viem'
import { fetchBalance } from '../../../chain/account'
import { wordCall } from '../../../chain/governance/encoding'
import { askAll, callTo, codeOf, wordIn } from '../../../chain/inspect/stateReads'
import type { Rpc } from '../../../chain/rpc/rpc'
import { type EntryPoint, splitAddress, type UserOperation } from '../../../chain/smart-accounts/userOperation'

/** What decides whether an EntryPoint takes an operation, besides its signatures. */
export interface AccountState {
  code: Hex
  balance: bigint
  /** What its payer, the paymaster or else the account, keeps in the EntryPoint. */
  deposit: bigint
  /** The next nonce under the operation's key. It is absent where the chain has no such EntryPoint. */
  nextNonce?: bigint
}

export async function fetchAccountState(
  { sender, nonce, paymasterAndData }: UserOperation,
  { address }: EntryPoint,
  rpc: Rpc,
  signal?: AbortSignal,
): Promise<AccountState> {
  const questions = {
    code: codeOf(sender),
    deposit: callTo(address, wordCall('balanceOf(address)', splitAddress(paymasterAndData)?.address ?? sender)),
    nonce: callTo(address, wordCall('getNonce(address,uint192)', sender, nonce >> 64n)),
  }
  const [answers, balance] = await Promise.all([
    askAll(rpc, questions, signal),
    fetchBalance(rpc, sender, 'latest', { signal }),
  ])
  return { code: answers.code, balance, deposit: wordIn(answers.deposit) ?? 0n, nextNonce: wordIn(answers.nonce) }
}

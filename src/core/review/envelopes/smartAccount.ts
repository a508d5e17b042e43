import { type Address, toFunctionSelector } from 'viem'
import { addressIn, askAll, callTo, wordIn } from '../../chain/inspect/stateReads'
import type { Rpc } from '../../chain/rpc/rpc'
import { accountCalls } from '../../chain/smart-accounts/accountCalls'
import { isEntryPoint } from '../../chain/smart-accounts/events'
import { callsFrom, type EnvelopeModule } from './envelope'

/** ERC-7579 and ERC-7821 accounts confirm the mode that runs a batch. */
const SUPPORTS_BATCH = `${toFunctionSelector('supportsExecutionMode(bytes32)')}${'01'.padEnd(64, '0')}` as const

async function isSmartAccount(rpc: Rpc, address: Address, signal?: AbortSignal): Promise<boolean> {
  const questions = {
    entryPoint: callTo(address, toFunctionSelector('entryPoint()')),
    supportsBatch: callTo(address, SUPPORTS_BATCH),
  }
  const answers = await askAll(rpc, questions, signal)
  const entryPoint = addressIn(answers.entryPoint)
  return (entryPoint !== undefined && isEntryPoint(entryPoint)) || wordIn(answers.supportsBatch) === 1n
}

/** A smart account's `execute` or `executeBatch`, in any of the usual interfaces. */
export const smartAccount: EnvelopeModule<undefined> = {
  decode({ data }) {
    const calls = accountCalls(data)
    return calls && [{ calls }]
  },

  async open(call, { network, chainId, signal }) {
    if (call.kind !== 'call' || !call.to || call.isDelegateCall || call.value > 0n) return undefined
    const { from, to, data, delegate = to } = call
    // A delegatecall stays whole, since only its target's code says what its bytes mean.
    const calls = accountCalls(data, (target, value, inner, operation) => [
      { to: target, value, data: inner, isDelegateCall: operation !== 0 },
    ])
    if (!from || !calls?.length) return undefined
    // Any contract can answer as an account does, so it is believed only of the account that asks itself to run calls.
    const asksItself = from === to && chainId === network.chainId
    // An account that a user operation is about to deploy cannot be asked, but only accounts get an EntryPoint's call.
    const isConfirmed = isEntryPoint(from) || (asksItself && (await isSmartAccount(network.rpc, delegate, signal)))
    return isConfirmed ? { calls: callsFrom(to, calls), details: undefined } : undefined
  },
}

import { EVMError, type ExecResult, type Message, type PrecompileFunc } from '@ethereumjs/evm'
import { bytesToHex, createAddressFromString, hexToBytes } from '@ethereumjs/util'
import { type Address, getAddress, type Hex, numberToHex, size } from 'viem'
import { isReserved } from '../../chain/account'
import { DELEGATION_PREFIX } from '../../chain/bytecode'
import type { RpcCall } from '../../chain/call'
import { askFamilies, isChainLog } from '../../chain/families/families'
import type { Payment, Rules } from '../../chain/families/family'
import { larger, smaller } from '../../lib/bigint'
import { type NodeCallAnswer, packJson, readNodeCall, unpackJson } from '../state/nodeCall'
import { NODE_WRITES, UNTOLD_WRITES } from '../state/stateKey'
import { type Frame, REVERTED } from '../trace'
import { intrinsicGas } from './gas'
import type { JournaledState } from './journaledState'
import type { Recorder } from './recorder'

/** A frame is charged this much when the node did not tell its gas. */
const GUESSED_GAS = 2_000n
const MAX_PLACEHOLDER_BYTES = 5

/**
 * Whether the chain may run this address outside the EVM. Chains mark such addresses with code that cannot run: a lone
 * byte, or anything that starts with `0xef`, which cannot be deployed. At low addresses they may not mark them at all.
 */
function mayBeForeign(address: Address, code: Uint8Array, input: Hex): boolean {
  if (code[0] === 0xef) return !bytesToHex(code.subarray(0, 3)).startsWith(DELEGATION_PREFIX)
  if (code.length === 1 && code[0] !== 0) return true
  return isReserved(address) && code.length <= MAX_PLACEHOLDER_BYTES && input !== '0x'
}

function halt(gasLimit: bigint, error: EVMError['error']): ExecResult {
  return { executionGasUsed: gasLimit, returnValue: new Uint8Array(), exceptionError: new EVMError(error) }
}

function paying(state: JournaledState, payment: Payment & { gas: bigint }, isStatic: boolean): PrecompileFunc {
  const { amount, gas } = payment
  const [from, to] = [createAddressFromString(payment.from), createAddressFromString(payment.to)]
  return async ({ gasLimit }) => {
    if (gasLimit < gas) return halt(gasLimit, EVMError.errorMessages.OUT_OF_GAS)
    if (isStatic) return halt(gasLimit, EVMError.errorMessages.STATIC_STATE_CHANGE)
    const { balance } = await state.getAccount(from)
    if (balance < amount) return halt(gasLimit, EVMError.errorMessages.INSUFFICIENT_BALANCE)
    await state.modifyAccountFields(from, { balance: balance - amount })
    await state.modifyAccountFields(to, { balance: (await state.getAccount(to)).balance + amount })
    return { executionGasUsed: gas, returnValue: new Uint8Array() }
  }
}

/** Running out of gas here would be the page's own failure, so the frame takes no more than it has. */
function answering({ output, error }: NodeCallAnswer, gas: bigint): PrecompileFunc {
  return ({ gasLimit }) => {
    if (error && error !== REVERTED) return halt(gasLimit, error as EVMError['error'])
    const exceptionError = error ? new EVMError(EVMError.errorMessages.REVERT) : undefined
    return { executionGasUsed: smaller(gas, gasLimit), returnValue: hexToBytes(output), exceptionError }
  }
}

interface Context {
  state: JournaledState
  recorder: Recorder
  rules: Rules
}

function gasOf(frame: Frame, { gasUsed }: NodeCallAnswer, rules: Rules): bigint {
  if (frame.runs === 'nothing') return 0n
  if (gasUsed === undefined) return GUESSED_GAS
  const { caller: from, target: to, input: data, value } = frame
  return larger(BigInt(gasUsed) - intrinsicGas({ from, to, data, value }, rules), 0n)
}

/** What stands in for code that the chain runs outside the EVM, or `undefined` for ordinary code. Marks the frame. */
export async function foreignCode(
  message: Message,
  code: Uint8Array,
  { state, recorder, rules }: Context,
): Promise<PrecompileFunc | undefined> {
  const frame = recorder.current
  const { caller, target, input, value } = frame
  if (!mayBeForeign(target, code, input)) return undefined
  if (frame.storageAddress !== target) {
    if (code.length > 0) frame.foreign = 'unrun'
    return undefined
  }
  const payment = askFamilies((family) => family.precompilePayment?.(frame))
  if (payment) {
    frame.runs = 'precompile'
    return paying(state, payment, message.isStatic)
  }

  const [history] = await state.read([NODE_WRITES])
  if (history === UNTOLD_WRITES) {
    if (code.length > 0) frame.foreign = 'unrun'
    return undefined
  }
  const after = unpackJson<RpcCall[]>(history) ?? []
  const call: RpcCall = { from: caller, to: target, data: input, ...(value > 0n && { value: numberToHex(value) }) }
  const answer = await readNodeCall(state.read, { call, after, wantsLogs: !message.isStatic })
  if (!answer) return undefined
  const logs = (answer.logs ?? []).filter((log) => !isChainLog(log))
  frame.foreign = answer.how
  if (answer.error || size(answer.output) > 0 || logs.length > 0) frame.runs = 'code'
  for (const log of logs) recorder.log(log.topics, log.data, getAddress(log.address))
  // The journal takes this back if the frame, or one above it, fails.
  if (!message.isStatic && frame.runs === 'code') state.write(NODE_WRITES, packJson([...after, call]))
  return answering(answer, gasOf(frame, answer, rules))
}

import type { ExecResult } from '@ethereumjs/evm'
import { bytesToHex, createAddressFromString, hexToBytes } from '@ethereumjs/util'
import { type Address, getAddress, getContractAddress, pad } from 'viem'
import { TRANSFER_TOPIC } from '../../abi/known/topics'
import { toWord } from '../../abi/word'
import { NATIVE_TRANSFER_EMITTER, TRANSACTION_GAS_CAP } from '../../chain/families/ethereum'
import { isAtLeast, type Rules } from '../../chain/families/family'
import { larger, smaller } from '../../lib/bigint'
import type { BlockContext } from '../blockContext'
import { allFrames, borrowsCode, newFrame } from '../frames'
import { accountKeys, type ReadState, splitKey } from '../state/stateKey'
import { type Frame, NO_FUNDS, type StorageChange, type Trace } from '../trace'
import { authorize } from './authorize'
import { floorGas, intrinsicGas, maxRefund } from './gas'
import type { Execution, Transaction } from './job'
import { JournaledState } from './journaledState'
import { acceptsCreationCode } from './nodeProbes'
import type { Pace } from './opcodeHooks'
import type { PathRecorder } from './pathRecorder'
import { Recorder } from './recorder'
import { slotPath } from './slotPath'
import { TracingEvm, toEvmBlock } from './tracingEvm'

export interface Surroundings {
  block: BlockContext
  read: ReadState
  pace: Pace
  paths?: PathRecorder
}

async function changeAccount(state: JournaledState, address: Address, wei: bigint, nonces = 0n): Promise<void> {
  if (wei === 0n && nonces === 0n) return
  const account = createAddressFromString(address)
  const { balance, nonce } = await state.getAccount(account)
  await state.modifyAccountFields(account, { balance: larger(balance + wei, 0n), nonce: nonce + nonces })
}

function warmUp(
  { journal, precompiles }: TracingEvm,
  { from, to, accessList = [] }: Transaction,
  { coinbase, rules }: BlockContext,
): void {
  const ends = [from, to ?? from, isAtLeast(rules, 'shanghai') ? coinbase : from]
  for (const address of [...precompiles.keys(), ...ends, ...accessList.map((item) => item.address)]) {
    journal.addAlwaysWarmAddress(address.toLowerCase())
  }
  for (const { address, storageKeys } of accessList) {
    for (const slot of storageKeys) journal.addAlwaysWarmSlot(address.toLowerCase(), slot.toLowerCase())
  }
}

async function deleteDestroyed(state: JournaledState, result: ExecResult, rules: Rules): Promise<void> {
  for (const address of result.selfdestruct?.keys() ?? []) {
    if (isAtLeast(rules, 'cancun') && !result.createdAddresses?.has(address)) continue
    const account = createAddressFromString(address)
    const { balance } = await state.getAccount(account)
    await state.deleteAccount(account)
    if (isAtLeast(rules, 'amsterdam')) await state.modifyAccountFields(account, { balance })
  }
}

/** Adds the log that Amsterdam makes for each payment (EIP-7708). No opcode emits it, so the recorder never sees it. */
function addTransferLogs(root: Frame): void {
  for (const { kind, caller, target, value, error, logs } of allFrames(root)) {
    if (value === 0n || error || borrowsCode(kind) || caller === target) continue
    const parties = [caller, target].map((address) => pad(address.toLowerCase() as typeof address))
    const data = toWord(value)
    logs.unshift({ address: NATIVE_TRANSFER_EMITTER, topics: [TRANSFER_TOPIC, ...parties], data, position: 0 })
  }
}

/** The node decides whether creation code beyond the hardfork's own limit may run. */
async function mayRunLongCreation({ to, data }: Transaction, rules: Rules, read: ReadState): Promise<boolean> {
  const bytes = (data.length - 2) / 2
  const isLong = !to && isAtLeast(rules, 'shanghai') && bytes > (isAtLeast(rules, 'amsterdam') ? 131_072 : 49_152)
  return isLong && acceptsCreationCode(read, bytes)
}

async function storageChanges(state: JournaledState, { preimages }: Recorder): Promise<StorageChange[]> {
  const changes: StorageChange[] = []
  for (const [key, after] of state.writes) {
    const [kind, address, slot] = splitKey(key)
    if (kind !== 'storage') continue
    const before = await state.originalValue(address, slot)
    if (before !== after)
      changes.push({ address: getAddress(address), slot, before, after, path: slotPath(slot, preimages) })
  }
  return changes
}

/** Runs one transaction under the block's rules, checking neither signature nor nonce. `read`'s state stays as it is. */
export async function runTransaction(
  transaction: Transaction,
  { block, read, pace, paths }: Surroundings,
): Promise<Execution> {
  const { to, data, value, gas, gasPrice = 0n, mint = 0n } = transaction
  const { rules } = block
  const from = getAddress(transaction.from)
  const [balance = '0x0', nonce = '0x0'] = await read([...accountKeys(from), ...(to ? accountKeys(to) : [])])
  const target = to ? getAddress(to) : getContractAddress({ from, nonce: BigInt(nonce) })
  const input = hexToBytes(data)
  const root = newFrame(to ? 'call' : 'create', { caller: from, target, value, gas, input: bytesToHex(input) })
  const state = new JournaledState(read)
  const intrinsic = intrinsicGas(transaction, rules)
  const floor = floorGas(transaction, rules)
  await changeAccount(state, from, mint)
  const lacksFunds = BigInt(balance) + mint < value
  if (lacksFunds || gas < larger(intrinsic, floor)) {
    root.error = lacksFunds ? NO_FUNDS : 'out of gas'
    return { trace: { extent: 'calls', root, storage: [], roleChanges: [] }, peakGas: 0n, writes: state.writes }
  }

  const recorder = new Recorder(root)
  const hasLongCreationCode = await mayRunLongCreation(transaction, rules, read)
  const evm = new TracingEvm({ block, hasLongCreationCode, state, read, recorder, pace, paths })
  warmUp(evm, transaction, block)
  await changeAccount(state, from, -gas * gasPrice, 1n)
  const authorized = await authorize(evm, state, transaction, rules)
  // Under Amsterdam, gas beyond the cap is a reservoir that pays for new state only.
  const reservoir = isAtLeast(rules, 'amsterdam') ? larger(gas - TRANSACTION_GAS_CAP, 0n) : 0n
  evm.stateGasReservoir = larger(reservoir - authorized.state, 0n)
  const upFront = intrinsic + authorized.execution + larger(authorized.state - reservoir, 0n)
  const { execResult } = await evm.runCall({
    block: toEvmBlock(block),
    caller: createAddressFromString(from),
    to: to && createAddressFromString(to),
    data: input,
    value,
    gasPrice,
    gasLimit: larger(gas - reservoir - upFront, 0n),
    blobVersionedHashes: transaction.blobHashes && [...transaction.blobHashes],
    skipNonceIncrement: true,
  })
  await deleteDestroyed(state, execResult, rules)
  if (isAtLeast(rules, 'amsterdam')) addTransferLogs(root)

  const spent = smaller(upFront + execResult.executionGasUsed + reservoir - evm.stateGasReservoir, gas)
  const refund = smaller(authorized.refund + (execResult.gasRefund ?? 0n), maxRefund(spent, rules))
  root.gasUsed = larger(spent - refund, floor)
  await changeAccount(state, from, (gas - root.gasUsed) * gasPrice)
  await changeAccount(state, block.coinbase, root.gasUsed * larger(gasPrice - block.baseFee, 0n))
  const trace: Trace = { extent: 'calls', root, storage: await storageChanges(state, recorder), roleChanges: [] }
  return { trace, peakGas: larger(spent, floor), writes: state.writes }
}

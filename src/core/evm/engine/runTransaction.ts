import type { EVMRunCallOpts, ExecResult } from '@ethereumjs/evm'
import { bytesToHex, createAddressFromString, hexToBytes } from '@ethereumjs/util'
import { type Address, concat, getAddress, getContractAddress, numberToBytes, zeroAddress } from 'viem'
import { DELEGATION_PREFIX } from '../../chain/bytecode'
import { larger, smaller } from '../../lib/bigint'
import type { BlockContext } from '../blockContext'
import { newFrame } from '../frames'
import { accountKeys, type ReadState, splitKey } from '../state/stateKey'
import { NO_FUNDS, type StorageChange, type Trace } from '../trace'
import { floorGas, intrinsicGas } from './gas'
import type { Authorization, Execution, Transaction } from './job'
import { JournaledState } from './journaledState'
import type { Pace } from './opcodeHooks'
import type { PathRecorder } from './pathRecorder'
import { Recorder } from './recorder'
import { slotPath } from './slotPath'
import { TracingEvm } from './tracingEvm'

export interface Surroundings {
  block: BlockContext
  read: ReadState
  pace: Pace
  paths?: PathRecorder
}

const EXISTING_AUTHORITY_REFUND = 12_500n

function toEvmBlock({
  number,
  timestamp,
  gasLimit,
  coinbase,
  prevRandao,
  baseFee,
}: BlockContext): EVMRunCallOpts['block'] {
  return {
    header: {
      number,
      timestamp,
      gasLimit,
      coinbase: createAddressFromString(coinbase),
      difficulty: prevRandao,
      prevRandao: numberToBytes(prevRandao, { size: 32 }),
      baseFeePerGas: baseFee,
      getBlobGasPrice: () => 1n,
    },
  }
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
  coinbase: Address,
): void {
  for (const address of [
    ...precompiles.keys(),
    from,
    to ?? from,
    coinbase,
    ...accessList.map((item) => item.address),
  ]) {
    journal.addAlwaysWarmAddress(address.toLowerCase())
  }
  for (const { address, storageKeys } of accessList) {
    for (const slot of storageKeys) journal.addAlwaysWarmSlot(address.toLowerCase(), slot.toLowerCase())
  }
}

/** Applies EIP-7702 authorizations, skipping the invalid ones as a node does, and gives the gas that they refund. */
async function authorize(evm: TracingEvm, state: JournaledState, list: readonly Authorization[]): Promise<bigint> {
  let refund = 0n
  for (const { authority, delegate, nonce } of list) {
    if (!authority) continue
    evm.journal.addAlwaysWarmAddress(authority.toLowerCase())
    const address = createAddressFromString(authority)
    const account = await state.getAccount(address)
    const code = bytesToHex(await state.getCode(address))
    if (account.nonce !== nonce || (code !== '0x' && !code.startsWith(DELEGATION_PREFIX))) continue
    if (!account.isEmpty()) refund += EXISTING_AUTHORITY_REFUND
    await state.putCode(address, hexToBytes(delegate === zeroAddress ? '0x' : concat([DELEGATION_PREFIX, delegate])))
    await changeAccount(state, authority, 0n, 1n)
  }
  return refund
}

async function deleteDestroyed(state: JournaledState, { selfdestruct, createdAddresses }: ExecResult): Promise<void> {
  for (const address of selfdestruct?.keys() ?? []) {
    if (createdAddresses?.has(address)) await state.deleteAccount(createAddressFromString(address))
  }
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

/** Runs one transaction under Osaka's rules, checking neither signature nor nonce, and leaves `read`'s state as it is. */
export async function runTransaction(
  transaction: Transaction,
  { block, read, pace, paths }: Surroundings,
): Promise<Execution> {
  const { to, data, value, gas, gasPrice = 0n, authorizations = [] } = transaction
  const from = getAddress(transaction.from)
  const [balance = '0x0', nonce = '0x0'] = await read([...accountKeys(from), ...(to ? accountKeys(to) : [])])
  const target = to ? getAddress(to) : getContractAddress({ from, nonce: BigInt(nonce) })
  const input = hexToBytes(data)
  const root = newFrame(to ? 'call' : 'create', { caller: from, target, value, gas, input: bytesToHex(input) })
  const state = new JournaledState(read)
  const intrinsic = intrinsicGas(transaction)
  const floor = floorGas(transaction)
  if (BigInt(balance) < value || gas < larger(intrinsic, floor)) {
    root.error = BigInt(balance) < value ? NO_FUNDS : 'out of gas'
    return { trace: { extent: 'calls', root, storage: [], roleChanges: [] }, peakGas: 0n, writes: state.writes }
  }

  const recorder = new Recorder(root)
  const evm = new TracingEvm({ chainId: block.chainId, state, read, recorder, pace, paths })
  warmUp(evm, transaction, block.coinbase)
  await changeAccount(state, from, -gas * gasPrice, 1n)
  const authorizationRefund = await authorize(evm, state, authorizations)
  const { execResult } = await evm.runCall({
    block: toEvmBlock(block),
    caller: createAddressFromString(from),
    to: to && createAddressFromString(to),
    data: input,
    value,
    gasPrice,
    gasLimit: gas - intrinsic,
    blobVersionedHashes: transaction.blobHashes && [...transaction.blobHashes],
    skipNonceIncrement: true,
  })
  await deleteDestroyed(state, execResult)

  const spent = intrinsic + execResult.executionGasUsed
  root.gasUsed = larger(spent - smaller(authorizationRefund + (execResult.gasRefund ?? 0n), spent / 5n), floor)
  await changeAccount(state, from, (gas - root.gasUsed) * gasPrice)
  await changeAccount(state, block.coinbase, root.gasUsed * larger(gasPrice - block.baseFee, 0n))
  const trace: Trace = { extent: 'calls', root, storage: await storageChanges(state, recorder), roleChanges: [] }
  return { trace, peakGas: larger(spent, floor), writes: state.writes }
}

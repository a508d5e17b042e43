import { type Address, concat, type Hash, type Hex, zeroAddress } from 'viem'
import { type Group, leaves, struct } from '../../abi/typedData/field'
import { hashTypedData } from '../../abi/typedData/typedData'
import { DELEGATION_PREFIX, delegateIn } from '../../chain/bytecode'
import {
  type EntryPoint,
  executionData,
  hashUserOperation,
  marksDelegate,
  maxGasOf,
  paymasterLimits,
  senderCreatorOf,
  splitAddress,
} from '../../chain/smart-accounts/userOperation'
import type { AccountOverride } from '../../evm/state/overrides'
import { addressSpan, type Phrase } from '../../explain/phrase'
import type { UserOperationDraft } from '../../formats/requests/request'
import { errorMessage } from '../../lib/errorMessage'
import { typedDataDigests } from './digests'
import type { Envelope, EnvelopeContext, InnerCall, RunPlan } from './envelope'
import { type AccountState, fetchAccountState } from './userOperations/accountState'
import { findEntryPoint } from './userOperations/findEntryPoint'

/** What `initCode` and an authorization do to the account before its call. */
interface SetUp {
  factory?: Address
  /** The contract whose code the account runs by EIP-7702. */
  delegate?: Address
  /** The call to the factory, or the one that initializes a delegating account. */
  call?: { to: Address; data: Hex }
}

export interface UserOperationDetails extends SetUp, Awaited<ReturnType<typeof findEntryPoint>> {
  draft: UserOperationDraft
  hash?: Hash
  paymaster?: Address
  /** The most that it can cost. */
  prefund: bigint
  state?: AccountState
  /** Why the chain did not give the state. */
  failure?: string
}

function setUpOf(draft: UserOperationDraft, entryPoint: EntryPoint, state?: AccountState): SetUp {
  const { operation, authorizations, typedData } = draft
  const current = state && delegateIn(state.code)
  const delegate = authorizations[0]?.delegate ?? current
  const { address, data = '0x' } = splitAddress(operation.initCode) ?? {}
  const call = data === '0x' ? undefined : { to: operation.sender, data }
  // Typed data has the delegate in the marker's place. A factory needs calldata, and cannot deploy over a delegation.
  if (typedData && address && (!call || current)) return { delegate: address, call }
  if (marksDelegate(operation, entryPoint)) return { delegate, call }
  // From 0.9, an account that exists already has its `initCode` ignored.
  if (!address || (entryPoint.version >= 9 && state && state.code !== '0x')) return { delegate }
  return { delegate, factory: address, call: { to: address, data } }
}

/** The calls that the EntryPoint makes for it, apart from validation and payment. Empty `callData` makes none. */
function callsOf({ draft: { operation }, entryPoint, call }: UserOperationDetails): InnerCall[] {
  const { sender, callData } = operation
  return [
    ...(call ? [{ ...call, from: senderCreatorOf(entryPoint) }] : []),
    ...(callData === '0x' ? [] : [{ from: entryPoint.address, to: sender, data: callData }]),
  ].map((each) => ({ kind: 'call', ...each, value: 0n }))
}

/** An operation whose nonce is used gets no run: what it would do today says nothing of what it did. */
function planOf(details: UserOperationDetails, calls: readonly InnerCall[], chainId: number): RunPlan | undefined {
  const { draft, entryPoint, hash, state, delegate, paymaster, prefund } = details
  const { operation } = draft
  if (!state || !hash || calls.length === 0 || operation.nonce < (state.nextNonce ?? 0n)) return undefined
  const account: AccountOverride = {}
  if (delegate && delegate !== delegateIn(state.code))
    account.code = delegate === zeroAddress ? '0x' : concat([DELEGATION_PREFIX, delegate])
  // The account pays first, so its call cannot spend that part of its balance.
  const owed = paymaster ? 0n : prefund - state.deposit
  if (owed > 0n && owed <= state.balance) account.balance = state.balance - owed
  return {
    calls: calls.map(({ from, to, data, value }) => ({
      ...{ chainId, from, to, value },
      data: from === entryPoint.address ? executionData(operation, entryPoint, hash) : data,
    })),
    overrides: Object.keys(account).length > 0 ? { accounts: { [operation.sender]: account } } : undefined,
    premise: 'If it is signed and accepted',
  }
}

function summarize({ draft, factory, call, paymaster, prefund }: UserOperationDetails, action: Phrase): Phrase {
  const { sender, callData } = draft.operation
  const account = addressSpan(sender, true)
  const lead = factory
    ? ['This deploys the account ', account, ' and ', ...action]
    : ['The account ', account, ' ', ...(call || callData !== '0x' ? action : ['makes no call'])]
  const payer = paymaster ? ['The paymaster ', addressSpan(paymaster, true)] : ['The account']
  return [...lead, '. ', ...payer, ' pays the fee, which is at most ', { kind: 'native', amount: prefund }, '.']
}

function fieldsOf({ draft, entryPoint, paymaster }: UserOperationDetails, chainId: number): Group[] {
  const { operation, authorizations, typedData } = draft
  const { callGasLimit, verificationGasLimit, maxFeePerGas, maxPriorityFeePerGas } = operation
  const limits = paymaster && entryPoint.version > 6 ? paymasterLimits(operation) : {}
  if (typedData) {
    const unpacked = { callGasLimit, verificationGasLimit, maxFeePerGas, maxPriorityFeePerGas, paymaster, ...limits }
    return [typedData.message, typedData.domain, struct('Its packed fields, unpacked', leaves(unpacked))]
  }
  return [
    struct('User operation', leaves({ ...operation, paymaster, ...limits, entryPoint: entryPoint.address, chainId })),
    ...authorizations.map(({ chainId, delegate, nonce, authority }) =>
      struct('eip7702Auth', leaves({ chainId, address: delegate, nonce, authority })),
    ),
  ]
}

export async function openUserOperation(
  draft: UserOperationDraft,
  context: EnvelopeContext,
): Promise<Envelope<UserOperationDetails>> {
  const { operation, typedData } = draft
  const { network, chainId, signal } = context
  const { entryPoint, source } = await findEntryPoint(draft, context)
  const asked: Pick<UserOperationDetails, 'state' | 'failure'> = {}
  try {
    if (chainId === network.chainId) asked.state = await fetchAccountState(operation, entryPoint, network.rpc, signal)
  } catch (error) {
    signal?.throwIfAborted()
    asked.failure = errorMessage(error)
  }
  const setUp = setUpOf(draft, entryPoint, asked.state)
  const hashes = typedData && hashTypedData(typedData)
  const hash = hashes?.digest ?? hashUserOperation(operation, entryPoint, chainId, setUp.delegate)
  const paymaster = splitAddress(operation.paymasterAndData)?.address
  const prefund = maxGasOf(operation, entryPoint) * operation.maxFeePerGas
  const details = { ...asked, ...setUp, draft, entryPoint, source, hash, paymaster, prefund }
  const calls = callsOf(details)
  const plain = hash ? [{ label: 'User operation hash', value: hash }] : []
  return {
    title: 'User operation',
    calls,
    actor: operation.sender,
    summarize: (action) => summarize(details, action),
    plan: planOf(details, calls, chainId),
    fields: fieldsOf(details, chainId),
    digests: hashes ? typedDataDigests(hashes, 'User operation hash (EIP-712 Digest)') : plain,
    details,
  }
}

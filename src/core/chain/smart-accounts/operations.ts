import { type Address, decodeAbiParameters, type Hex, isAddressEqual, parseAbi, parseAbiParameters } from 'viem'
import { hasSucceeded, type MinedReceipt, type RpcTransaction } from '../transactions'
import { type AccountCall, accountCalls, modeCalls, safeCalls, tryDecode } from './accountCalls'
import { DELEGATION_MANAGER, ENTRY_POINTS, type OperationEvent, operationEvents } from './events'

/** Calls that a transaction has a smart account make, all or none. */
export interface Operation {
  /** `undefined` for an account whose interface is unknown. */
  calls: readonly AccountCall[] | undefined
  /** `undefined` while it has not run: a bundle or an execution that reverts leaves it signed, and it can be tried again. */
  succeeded: boolean | undefined
  event?: OperationEvent
}

const carrierAbi = parseAbi([
  'struct UserOp06 { address sender; uint256 nonce; bytes initCode; bytes callData; uint256 a; uint256 b; uint256 c; uint256 d; uint256 e; bytes paymaster; bytes signature; }',
  'struct UserOp { address sender; uint256 nonce; bytes initCode; bytes callData; bytes32 a; uint256 b; bytes32 c; bytes paymaster; bytes signature; }',
  'function handleOps(UserOp06[], address)',
  'function handleOps(UserOp[], address)',
  'function execTransaction(address, uint256, bytes, uint8, uint256, uint256, uint256, address, address, bytes)',
  'function redeemDelegations(bytes[], bytes32[], bytes[])',
])

const delegationParams = parseAbiParameters(
  '(address delegate, address delegator, bytes32 authority, (address, bytes, bytes)[] caveats, uint256 salt, bytes signature)[]',
)

/** Delegations are listed from leaf to root, and the root's delegator makes the calls. */
function rootDelegator(permissions: Hex): Address | undefined {
  try {
    return decodeAbiParameters(delegationParams, permissions)[0].at(-1)?.delegator
  } catch {
    return undefined
  }
}

/** What a transaction has `account` do, read from its calldata and events. Without a receipt, no outcome is known. */
export function accountOperations(
  account: Address,
  { to, input }: RpcTransaction,
  receipt?: MinedReceipt,
): Operation[] {
  const isTo = (address: Address): boolean => Boolean(to && isAddressEqual(to, address))
  const succeeded = receipt && hasSucceeded(receipt)
  const events = operationEvents(receipt?.logs ?? [], account)
  const carrier = tryDecode(carrierAbi, input)

  if (carrier?.functionName === 'execTransaction' && isTo(account)) {
    const [target, value, data, operation] = carrier.args
    // The outermost execution ends last.
    const event = events.findLast(({ kind }) => kind === 'safe')
    return [{ calls: safeCalls(target, value, data, operation), succeeded: event?.succeeded, event }]
  }
  if (carrier?.functionName === 'handleOps' && ENTRY_POINTS.some(isTo)) {
    return [...carrier.args[0]]
      .filter(({ sender }) => isAddressEqual(sender, account))
      .map(({ nonce, callData }) => {
        const event = events.find((each) => each.nonce === nonce)
        return { calls: accountCalls(callData), succeeded: event?.succeeded, event }
      })
  }
  if (carrier?.functionName === 'redeemDelegations' && isTo(DELEGATION_MANAGER)) {
    const [permissions, modes, executions] = carrier.args
    const own = permissions.flatMap((each, at) => {
      const delegator = rootDelegator(each)
      return delegator && isAddressEqual(delegator, account)
        ? [modeCalls(modes[at] ?? '0x', executions[at] ?? '0x')]
        : []
    })
    if (own.length === 0) return []
    return [{ calls: own.every(Boolean) ? own.flatMap((calls) => calls ?? []) : undefined, succeeded }]
  }
  const calls = isTo(account) ? accountCalls(input) : undefined
  return calls
    ? [{ calls, succeeded }]
    : events.map((event) => ({ calls: undefined, succeeded: event.succeeded, event }))
}

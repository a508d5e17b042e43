import { type Address, concat, type Hex, toFunctionSelector, zeroAddress, zeroHash } from 'viem'
import { toWord, wordToAddress } from '../../abi/word'
import { createdAddresses, lastingLogs } from '../frames'
import type { Log, Trace } from '../trace'
import { dataWords, eventMatcher } from './tokenLogs'

/** A role's hash, or its number in an AccessManager or a Solady contract, or a power that has a name of its own. */
export type Role = Hex | bigint | 'owner' | 'admin' | 'ward'

export type AccessChange =
  /** An `offer` takes effect once the account accepts. */
  | { kind: 'grant' | 'offer' | 'revocation'; role: Role; account: Address; isAdmin: boolean }
  /** Solady's OwnableRoles logs only the roles that an account ends with. */
  | { kind: 'roleBits'; account: Address; bits: bigint }
  | { kind: 'roleAdmin'; role: Role; admin: Role }
  /** Where the event leaves out the old delay, `getter` is the call that gives it. */
  | { kind: 'delay'; before?: bigint; after: bigint; getter?: Hex }

/** An event's arguments as words, the indexed ones first. */
type Words = readonly [bigint, bigint, bigint]

const addressOf = (word: bigint): Address => wordToAddress(toWord(word))

function holding(kind: 'grant' | 'offer' | 'revocation', role: Role, account: bigint, isAdmin: boolean): AccessChange {
  return { kind, role, account: addressOf(account), isAdmin }
}

function delay(after: bigint, signature: string, ...args: bigint[]): AccessChange {
  return { kind: 'delay', after, getter: concat([toFunctionSelector(signature), ...args.map(toWord)]) }
}

/** Each event with its number of indexed arguments. */
const EVENTS: readonly [signature: string, indexed: number, read: (words: Words) => AccessChange][] = [
  // OpenZeppelin's AccessControl and Ownable2Step
  ['RoleGranted(bytes32,address,address)', 3, ([role, who]) => holding('grant', toWord(role), who, role === 0n)],
  ['RoleRevoked(bytes32,address,address)', 3, ([role, who]) => holding('revocation', toWord(role), who, role === 0n)],
  [
    'RoleAdminChanged(bytes32,bytes32,bytes32)',
    3,
    ([role, , admin]) => ({ kind: 'roleAdmin', role: toWord(role), admin: toWord(admin) }),
  ],
  ['DefaultAdminTransferScheduled(address,uint48)', 1, ([who]) => holding('offer', zeroHash, who, true)],
  ['DefaultAdminDelayChangeScheduled(uint48,uint48)', 0, ([after]) => delay(after, 'defaultAdminDelay()')],
  ['OwnershipTransferStarted(address,address)', 2, ([, who]) => holding('offer', 'owner', who, true)],
  // AccessManager
  ['RoleGranted(uint64,address,uint32,uint48,bool)', 2, ([role, who]) => holding('grant', role, who, role === 0n)],
  ['RoleRevoked(uint64,address)', 2, ([role, who]) => holding('revocation', role, who, role === 0n)],
  ['RoleAdminChanged(uint64,uint64)', 2, ([role, admin]) => ({ kind: 'roleAdmin', role, admin })],
  [
    'RoleGrantDelayChanged(uint64,uint32,uint48)',
    1,
    ([role, after]) => delay(after, 'getRoleGrantDelay(uint64)', role),
  ],
  [
    'TargetAdminDelayUpdated(address,uint32,uint48)',
    1,
    ([target, after]) => delay(after, 'getTargetAdminDelay(address)', target),
  ],
  // Solady and Maker
  ['RolesUpdated(address,uint256)', 2, ([who, bits]) => ({ kind: 'roleBits', account: addressOf(who), bits })],
  [
    'RoleSet(address,uint256,bool)',
    3,
    ([who, role, isOn]) => holding(isOn ? 'grant' : 'revocation', role < 2n ** 64n ? role : toWord(role), who, false),
  ],
  ['Rely(address)', 1, ([who]) => holding('grant', 'ward', who, true)],
  ['Deny(address)', 1, ([who]) => holding('revocation', 'ward', who, true)],
  // OpenZeppelin's timelock, then Compound's
  ['MinDelayChange(uint256,uint256)', 0, ([before, after]) => ({ kind: 'delay', before, after })],
  ['NewDelay(uint256)', 1, ([after]) => delay(after, 'delay()')],
  ['NewPendingAdmin(address)', 1, ([who]) => holding('offer', 'admin', who, true)],
]

const readers = EVENTS.map(([signature, indexed, read]) => ({ matches: eventMatcher(signature, indexed), read }))

function changeIn(log: Log): AccessChange | undefined {
  const reader = readers.find(({ matches }) => matches(log))
  const [first = 0n, second = 0n, third = 0n] = reader ? [...log.topics.slice(1).map(BigInt), ...dataWords(log)] : []
  const change = reader?.read([first, second, third])
  // An offer to the zero address withdraws an earlier one.
  return change?.kind === 'offer' && change.account === zeroAddress ? undefined : change
}

/** The roles and delays that a call changes. A contract created by the call is only being set up. */
export function accessChanges({ root }: Trace): (AccessChange & { address: Address })[] {
  const created = createdAddresses(root)
  return lastingLogs(root).flatMap((log) => {
    const change = created.includes(log.address) ? undefined : changeIn(log)
    return change ? { ...change, address: log.address } : []
  })
}

import type { Address, Hash, Hex } from 'viem'

export type FrameKind = 'call' | 'staticcall' | 'delegatecall' | 'callcode' | 'create' | 'create2' | 'selfdestruct'

/** `position` is the number of inner calls that the frame had made by then. */
interface Placed {
  position: number
}

export interface Log {
  address: Address
  topics: readonly Hex[]
  data: Hex
}

export interface FrameLog extends Log, Placed {}

export interface SlotAccess extends Placed {
  slot: Hex
  value: Hex
}

/** The instructions that one frame ran, in order. A step is an index into `pcs` and `gasLeft`. */
export interface Path {
  code: Uint8Array
  pcs: Uint32Array
  /** After paying for the instruction. What an inner call used shows at the next step. */
  gasLeft: Uint32Array
  stores: readonly { step: number; slot: bigint; value: bigint; path?: SlotPath }[]
}

/** One call, creation or self-destruct. Addresses are checksummed, bytes lower-case, slots and their values 32 bytes. */
export interface Frame {
  kind: FrameKind
  /** Who made the call. */
  caller: Address
  /** `msg.sender`: the caller, except that a delegatecall keeps its parent's. */
  sender: Address
  /** The address that was called or created, or that inherits a self-destructed balance. */
  target: Address
  /** Whose code ran: the target, or its EIP-7702 delegate. */
  codeAddress: Address
  /** `address(this)`: whose storage and balance the code used. */
  storageAddress: Address
  /** What the target is. Only a plain account and a precompile have no code. */
  runs: 'code' | 'precompile' | 'nothing'
  /**
   * Present where the chain runs the target outside the EVM, so that the node was asked instead.
   * - `simulated`: after the run's earlier calls of this kind, with its logs and gas.
   * - `called`: by `eth_call`, which gives no logs. Its gas is a guess.
   * - `stale`: the same, and blind to what the run had done to that target, or assumed of it.
   * - `unrun`: the node could not be asked, as about a delegatecall. Its failure is the page's own.
   */
  foreign?: 'simulated' | 'called' | 'stale' | 'unrun'
  /** `msg.value`. A delegatecall inherits it and moves nothing. */
  value: bigint
  gas: bigint
  gasUsed: bigint
  input: Hex
  output: Hex
  /** `REVERTED`, with the reason in `output`, or what halted the frame. */
  error?: string
  calls: Frame[]
  /** Includes the logs that a revert took back. */
  logs: FrameLog[]
  /** The first read and the first write of each slot between two inner calls. A node's tracer gives neither. */
  reads: SlotAccess[]
  writes: SlotAccess[]
  /** Present where the in-page EVM ran code and was asked to record it. */
  path?: Path
  /** Set on a root whose frames lack their paths because of `limits.steps`. */
  isPathTooLong?: boolean
}

export const REVERTED = 'reverted'
export const NO_FUNDS = 'insufficient balance'

/** How a hashed slot was derived: from a plain slot, through mapping keys and offsets. */
export interface SlotPath {
  base: Hex
  steps: readonly ({ key: Hex } | { offset: bigint } | 'data')[]
}

export interface StorageChange {
  address: Address
  slot: Hex
  before: Hex
  after: Hex
  path?: SlotPath
}

/** A getter such as `owner()` that answers differently after the call. */
export interface RoleChange {
  address: Address
  role: 'owner' | 'admin' | 'implementation'
  before: Address
  after: Address
}

export type Asset =
  | { kind: 'native' }
  | { kind: 'erc20'; token: Address }
  /** Without `id`, items that a balance counts and that nothing names. */
  | { kind: 'erc721'; token: Address; id?: bigint }
  | { kind: 'erc1155' | 'erc6909'; token: Address; id: bigint }

export interface BalanceChange {
  holder: Address
  asset: Asset
  amount: bigint
}

/** What tokens answer to `balanceOf` and `ownerOf` after a call, less what they answered before. */
export interface Balances {
  /** Zero where a balance was read and is unchanged. */
  changes: readonly BalanceChange[]
  /** False when a limit, or a contract that only the node can run, left a question open. */
  isComplete: boolean
}

export interface Trace {
  /** How much is known: every call, only the logs (a receipt), or only how it ended (`eth_call`). */
  extent: 'calls' | 'logs' | 'outcome'
  /** Its `gas` and `gasUsed` are the whole transaction's. For a deployment its `target` is the new contract. */
  root: Frame
  /** Absent when the trace's source does not tell. */
  storage?: readonly StorageChange[]
  roleChanges: readonly RoleChange[]
  /** Absent when they were not read, so that only events tell of tokens. */
  balances?: Balances
  /** The trace is shown early, while its balances are still being read. */
  awaitsBalances?: boolean
  /** ERC-721s whose `Transfer` may look like an ERC-20's, with an id in place of the amount. */
  collections?: readonly Address[]
  /** What a preview takes for granted, as a clause that leads its outcome: "If enough owners approve it". */
  premise?: string
  /** Present for a mined transaction, which can be replayed for the paths that a node's tracer leaves out. */
  mined?: { hash: Hash; block: bigint }
}

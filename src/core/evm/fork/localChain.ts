import { bytesToHex, concat, type Hash, numberToHex, slice, zeroHash } from 'viem'
import type { Rules } from '../../chain/families/family'
import { fetchRules } from '../../chain/families/rules'
import type { Rpc } from '../../chain/rpc/rpc'
import { larger } from '../../lib/bigint'
import { nowInSeconds } from '../../lib/time'
import { type BlockContext, fetchBlock, type RpcBlock, toBlockContext } from '../blockContext'
import type { Transaction } from '../engine/job'
import { limits } from '../limits'
import { remoteState, type StateSource } from '../state/remoteState'
import { blockHashKey, emptyValue, layered, type State } from '../state/stateKey'
import type { Trace } from '../trace'

export interface LocalTransaction extends Transaction {
  hash: Hash
  nonce: bigint
  trace: Trace
}

export interface LocalBlock {
  header: RpcBlock
  writes: State
  /** Absent in a block that only funds an account or moves the clock. */
  transaction?: LocalTransaction
  /** The page's clock when it was made. */
  madeAt: number
}

/** The block that a local chain starts from, and the state there. */
export interface Base {
  header: RpcBlock
  state: StateSource
  rules: Rules
  madeAt: number
}

/** Random, so that a block made after an undo is never mistaken for the one that it replaces. */
export const randomHash = (): Hash => bytesToHex(crypto.getRandomValues(new Uint8Array(32)))

export async function forkBase(upstream: Rpc, chainId: number): Promise<Base> {
  const header = await fetchBlock(upstream, 'latest', {})
  const rules = await fetchRules(upstream, chainId, header)
  return { header, state: remoteState(upstream, BigInt(header.number)), rules, madeAt: Date.now() }
}

export function emptyBase(): Base {
  const header: RpcBlock = {
    number: '0x0',
    hash: randomHash(),
    parentHash: zeroHash,
    timestamp: numberToHex(nowInSeconds()),
    gasLimit: numberToHex(limits.gas),
    transactions: [],
  }
  const state: StateSource = { known: new Map(), load: async (keys) => keys.map(emptyValue) }
  return { header, state, rules: { hardfork: 'osaka' }, madeAt: Date.now() }
}

/** How far back the `blockhash` opcode sees. */
const VISIBLE_HASHES = 256n

/** A header's numbers, `count` blocks on. */
function numbersAfter({ number, l1BlockNumber, slotNumber }: RpcBlock, count: bigint): Partial<RpcBlock> {
  return {
    number: numberToHex(BigInt(number) + count),
    ...(l1BlockNumber && { l1BlockNumber: numberToHex(BigInt(l1BlockNumber) + count) }),
    ...(slotNumber && { slotNumber: numberToHex(BigInt(slotNumber) + count) }),
  }
}

/** A skipped block's hash is that of the block that ends the skip, with its own number in the last 8 bytes. */
const skippedHash = (end: Hash, number: bigint): Hash => concat([slice(end, 0, 24), numberToHex(number, { size: 8 })])

/** The hashes that code can see of the blocks skipped between `start` and `end`, up to block `last`. */
function skippedHashes(start: RpcBlock, end: RpcBlock, last: bigint): State {
  const hashes: State = new Map()
  for (let number = larger(BigInt(start.number) + 1n, last - VISIBLE_HASHES); number <= last; number++)
    hashes.set(blockHashKey(number), skippedHash(end.hash, number))
  return hashes
}

/** One of the empty blocks between two stored ones, which are spread evenly over the time between them. */
function skippedHeader(start: RpcBlock, end: RpcBlock, number: bigint): RpcBlock {
  const count = number - BigInt(start.number)
  const seconds = BigInt(end.timestamp) - BigInt(start.timestamp)
  return {
    ...end,
    ...numbersAfter(start, count),
    hash: skippedHash(end.hash, number),
    parentHash: count === 1n ? start.hash : skippedHash(end.hash, number - 1n),
    timestamp: numberToHex(BigInt(start.timestamp) + (seconds * count) / (BigInt(end.number) - BigInt(start.number))),
  }
}

/**
 * Blocks made in the page, on top of a base. Each holds what it wrote, so dropping it undoes it. Of a run of empty
 * blocks only the last is stored, and the others are worked out when they are asked for.
 */
export class LocalChain {
  readonly blocks: LocalBlock[] = []

  constructor(
    readonly chainId: number,
    readonly base: Base,
  ) {}

  get baseNumber(): bigint {
    return BigInt(this.base.header.number)
  }

  get head(): RpcBlock {
    return (this.blocks.at(-1) ?? this.base).header
  }

  blockAt(number: bigint): LocalBlock | undefined {
    const at = number > this.baseNumber ? this.blocks.findIndex(({ header }) => BigInt(header.number) >= number) : -1
    const end = this.blocks[at]
    if (!end || BigInt(end.header.number) === number) return end
    const start = this.blocks[at - 1] ?? this.base
    return { ...end, header: skippedHeader(start.header, end.header, number), writes: new Map() }
  }

  blockWithHash(hash: Hash): LocalBlock | undefined {
    const stored = this.blocks.find(({ header }) => header.hash === hash)
    if (stored || !/^0x[0-9a-f]{64}$/.test(hash)) return stored
    const skipped = this.blockAt(BigInt(slice(hash, 24)))
    return skipped?.header.hash === hash ? skipped : undefined
  }

  /** Gas is free here, so that any sender can send. */
  contextOf(header: RpcBlock): BlockContext {
    return { ...toBlockContext(this.chainId, header, this.base.rules), baseFee: 0n }
  }

  stateAt(number: bigint): StateSource {
    const blocks = this.blocks.filter(({ header }) => BigInt(header.number) <= number)
    const written: State = new Map(blocks.flatMap(({ writes }) => [...writes]))
    const end = this.blocks[blocks.length]
    if (end)
      for (const [key, hash] of skippedHashes((blocks.at(-1) ?? this.base).header, end.header, number))
        written.set(key, hash)
    const { state } = this.base
    return {
      get known() {
        return new Map([...state.known, ...written])
      },
      load: (keys, signal) => layered(written, (missing) => state.load(missing, signal))(keys),
    }
  }

  /** The clock runs on from the last block as the page's does, and can be pushed ahead. */
  nextHeader(extraSeconds = 0n): RpcBlock {
    const { header, madeAt } = this.blocks.at(-1) ?? this.base
    const elapsed = BigInt(Math.max(1, Math.round((Date.now() - madeAt) / 1000)))
    return {
      ...header,
      ...numbersAfter(header, 1n),
      hash: randomHash(),
      parentHash: header.hash,
      timestamp: numberToHex(BigInt(header.timestamp) + elapsed + extraSeconds),
      baseFeePerGas: '0x0',
      transactions: [],
    }
  }

  /** Adds `count` empty blocks that take `seconds` in all. The cost is the same for any count. */
  skip(count: bigint, seconds: bigint): void {
    const start = this.head
    const next = this.nextHeader()
    const timestamp = numberToHex(larger(BigInt(next.timestamp), BigInt(start.timestamp) + seconds))
    const end = { ...next, ...numbersAfter(start, count), timestamp }
    const parent = BigInt(end.number) - 1n
    const parentHash = count === 1n ? start.hash : skippedHash(end.hash, parent)
    this.append({ ...end, parentHash }, skippedHashes(start, end, parent))
  }

  append(header: RpcBlock, writes: State, transaction?: LocalTransaction): void {
    this.blocks.push({
      header: { ...header, transactions: transaction ? [transaction.hash] : [] },
      writes: new Map(writes).set(blockHashKey(BigInt(header.number)), header.hash),
      transaction,
      madeAt: Date.now(),
    })
  }
}

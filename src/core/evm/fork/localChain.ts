import { bytesToHex, type Hash, numberToHex, zeroHash } from 'viem'
import type { Rules } from '../../chain/families/family'
import { fetchRules } from '../../chain/families/rules'
import type { Rpc } from '../../chain/rpc/rpc'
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

/** Blocks made in the page, on top of a base. Each holds what it wrote, so dropping it undoes it. */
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
    return this.blocks[Number(number - this.baseNumber) - 1]
  }

  /** Gas is free here, so that any sender can send. */
  contextOf(header: RpcBlock): BlockContext {
    return { ...toBlockContext(this.chainId, header, this.base.rules), baseFee: 0n }
  }

  stateAt(number: bigint): StateSource {
    const blocks = this.blocks.slice(0, Number(number - this.baseNumber))
    const written: State = new Map(blocks.flatMap(({ writes }) => [...writes]))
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
      number: numberToHex(BigInt(header.number) + 1n),
      ...(header.l1BlockNumber && { l1BlockNumber: numberToHex(BigInt(header.l1BlockNumber) + 1n) }),
      ...(header.slotNumber && { slotNumber: numberToHex(BigInt(header.slotNumber) + 1n) }),
      hash: randomHash(),
      parentHash: header.hash,
      timestamp: numberToHex(BigInt(header.timestamp) + elapsed + extraSeconds),
      baseFeePerGas: '0x0',
      transactions: [],
    }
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

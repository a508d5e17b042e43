import { type Address, getAddress, type Hash, maxUint256, numberToHex } from 'viem'
import { LAST_TIMESTAMP } from '../../abi/limits'
import type { Call } from '../../chain/call'
import type { Rules } from '../../chain/families/family'
import type { RulesSource } from '../../chain/families/rules'
import type { RequestOptions, Rpc } from '../../chain/rpc/rpc'
import { larger } from '../../lib/bigint'
import { grouped } from '../../lib/words'
import { EngineError } from '../errors'
import { type Overrides, overrideValues, toRpcOverrides } from '../state/overrides'
import { balanceKey } from '../state/stateKey'
import { type CallRequest, mine } from './localCalls'
import { emptyBase, forkBase, LocalChain } from './localChain'
import { answerRead } from './readMethods'

/** Something done in a fork. Each stored one block. */
export type Step =
  | { kind: 'call'; call: Call; hash: Hash; succeeded: boolean }
  | { kind: 'fund'; address: Address; amount: bigint }
  | { kind: 'wait'; seconds: bigint }
  | { kind: 'skip'; blocks: bigint }
  | { kind: 'assume' }

const MAX_SKIPPED = 100_000_000n
const ETHEREUM_BLOCK_TIME = 12

export interface ForkOptions {
  chainId: number
  /** The chain to fork at its latest block. Without it the chain starts empty. */
  upstream?: Rpc
  /** What `eth_accounts` answers. Any address can send. */
  accounts?: readonly Address[]
}

/** A node inside the page. It takes unsigned transactions from any sender, and only ever reads from its upstream. */
export class Fork implements Rpc, RulesSource {
  /** Oldest first; a new array after every change. */
  steps: readonly Step[] = []
  private readonly listeners = new Set<() => void>()
  private lastChange: Promise<unknown> = Promise.resolve()

  private constructor(
    private readonly options: ForkOptions,
    private chain: LocalChain,
  ) {}

  static async start(options: ForkOptions): Promise<Fork> {
    const base = options.upstream ? await forkBase(options.upstream, options.chainId) : emptyBase()
    return new Fork(options, new LocalChain(options.chainId, base))
  }

  get baseNumber(): bigint {
    return this.chain.baseNumber
  }

  get timestamp(): bigint {
    return BigInt(this.chain.head.timestamp)
  }

  get blockNumber(): bigint {
    return BigInt(this.chain.head.number)
  }

  rulesAt(block: bigint): Rules | undefined {
    return block >= this.baseNumber ? this.chain.base.rules : undefined
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  /** Changes run one at a time, each on the chain that the one before left. */
  private change<Result>(apply: () => Promise<Result> | Result): Promise<Result> {
    const applied = this.lastChange.then(apply).then((result) => {
      for (const listener of this.listeners) listener()
      return result
    })
    this.lastChange = applied.catch(() => undefined)
    return applied
  }

  async request<Result>(
    method: string,
    params: readonly unknown[] = [],
    { signal }: RequestOptions = {},
  ): Promise<Result> {
    signal?.throwIfAborted()
    if (method === 'eth_accounts') return (this.options.accounts ?? []) as Result
    if (method === 'eth_sendTransaction') return (await this.send(params[0] as CallRequest)) as Result
    return (await answerRead(this.chain, this.options.upstream, { method, params, signal })) as Result
  }

  private send(request: CallRequest): Promise<Hash> {
    return this.change(async () => {
      const { hash, from, to, data, value, trace } = await mine(request, this.chain)
      const call = { chainId: this.chain.chainId, from: getAddress(from), to: to && getAddress(to), data, value }
      this.steps = [...this.steps, { kind: 'call', call, hash, succeeded: !trace.root.error }]
      return hash
    })
  }

  /** Adds to an account's balance. */
  fund(address: Address, amount: bigint): Promise<void> {
    return this.change(async () => {
      const { chain } = this
      const key = balanceKey(address)
      const [before = '0x0'] = await chain.stateAt(BigInt(chain.head.number)).load([key])
      const balance = BigInt(before) + amount
      if (balance > maxUint256) throw new EngineError('That balance would not fit in 256 bits.')
      chain.append(chain.nextHeader(), new Map([[key, numberToHex(balance)]]))
      this.steps = [...this.steps, { kind: 'fund', address, amount }]
    })
  }

  private assertClockHolds(seconds: bigint): void {
    if (this.timestamp + seconds > LAST_TIMESTAMP) throw new EngineError('The clock cannot go past the year 9999.')
  }

  advanceTime(seconds: bigint): Promise<void> {
    return this.change(() => {
      this.assertClockHolds(seconds)
      this.chain.append(this.chain.nextHeader(seconds), new Map())
      this.steps = [...this.steps, { kind: 'wait', seconds }]
    })
  }

  /** Mines empty blocks, `blockTime` seconds apart. */
  advanceBlocks(blocks: bigint, blockTime: number): Promise<void> {
    return this.change(() => {
      if (blocks < 1n || blocks > MAX_SKIPPED)
        throw new EngineError(`Advance by 1 to ${grouped(MAX_SKIPPED)} blocks at a time.`)
      // Arbitrum's contracts count Ethereum's blocks, and those are what they wait for.
      const pace = this.chain.head.l1BlockNumber ? ETHEREUM_BLOCK_TIME : blockTime
      const seconds = BigInt(Math.ceil(Number(blocks) * pace))
      this.assertClockHolds(seconds)
      this.chain.skip(blocks, seconds)
      this.steps = [...this.steps, { kind: 'skip', blocks }]
    })
  }

  /** Writes overrides into the chain's state and clock. */
  assume(overrides: Overrides): Promise<void> {
    return this.change(() => {
      const header = this.chain.nextHeader()
      const timestamp = numberToHex(larger(BigInt(header.timestamp), overrides.timestamp ?? 0n))
      this.chain.append({ ...header, timestamp }, overrideValues(toRpcOverrides(overrides)?.state ?? {}))
      this.steps = [...this.steps, { kind: 'assume' }]
    })
  }

  undo(): Promise<void> {
    return this.change(() => {
      if (this.steps.length > 0) this.chain.blocks.pop()
      this.steps = this.steps.slice(0, -1)
    })
  }

  /** Drops every step. A fork of a live chain starts again from its latest block. */
  reset(): Promise<void> {
    return this.change(async () => {
      const { chainId, upstream } = this.options
      if (upstream) this.chain = new LocalChain(chainId, await forkBase(upstream, chainId))
      else this.chain.blocks.length -= this.steps.length
      this.steps = []
    })
  }

  /** Makes what has been done so far the starting point, which undo and reset keep. */
  settle(): void {
    this.steps = []
  }
}

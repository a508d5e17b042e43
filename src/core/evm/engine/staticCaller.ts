import { createAddressFromString, hexToBytes } from '@ethereumjs/util'
import { type Address, type Hex, size } from 'viem'
import type { BlockContext } from '../blockContext'
import { EngineError } from '../errors'
import { isInDoubt, newFrame } from '../frames'
import { limits } from '../limits'
import type { StateKey } from '../state/stateKey'
import type { Frame } from '../trace'
import { JournaledState } from './journaledState'
import type { Pace } from './opcodeHooks'
import { Recorder } from './recorder'
import { TracingEvm, toEvmBlock } from './tracingEvm'

export interface StaticCall {
  to: Address
  data: Hex
}

/** A result is the first word returned, `none` for a revert or no data, or `unknown` if the page could not tell. */
export type StaticResult = bigint | 'none' | 'unknown'

const CALL_GAS = 500_000n
/** A call's fixed cost, in jumps. Gas is no measure here: an old contract burns it all on an unknown selector. */
const SETUP_JUMPS = 50

const frameFor = ({ to, data }: StaticCall): Frame =>
  newFrame('staticcall', { caller: to, target: to, value: 0n, gas: CALL_GAS, input: data })

/** Runs many static calls on one EVM, since setting one up costs more than a `balanceOf`. All share one budget. */
export class StaticCaller {
  private readonly recorder = new Recorder(frameFor({ to: '0x', data: '0x' }))
  private readonly state = new JournaledState(async (keys) => keys.map((key) => this.valueAt(key)))
  private valueAt: (key: StateKey) => Hex = () => '0x'
  private evm: TracingEvm | undefined
  private jumpsLeft: number = limits.balanceJumps

  constructor(
    private readonly block: BlockContext,
    private readonly pace: Pace,
  ) {}

  /** The contract calls itself, which needs no other account's state. */
  async run(staticCall: StaticCall, valueAt: (key: StateKey) => Hex): Promise<StaticResult> {
    if (this.jumpsLeft <= 0) return 'unknown'
    const { block, state, recorder } = this
    const pace: Pace = () => {
      this.jumpsLeft--
      return this.pace()
    }
    this.jumpsLeft -= SETUP_JUMPS
    const root = Object.assign(recorder.root, frameFor(staticCall), { foreign: undefined })
    const address = createAddressFromString(staticCall.to)
    this.valueAt = valueAt
    this.evm ??= new TracingEvm({ block, state, read: state.read, recorder, pace })
    await state.checkpoint()
    try {
      const call = { caller: address, to: address, data: hexToBytes(staticCall.data), gasLimit: CALL_GAS }
      await this.evm.runCall({ ...call, block: toEvmBlock(block), isStatic: true, skipNonceIncrement: true })
    } catch (error) {
      if (!(error instanceof EngineError)) throw error
      // The run stopped halfway, so this EVM is of no more use.
      this.jumpsLeft = 0
      return 'unknown'
    }
    await state.revert()
    if (root.error === 'out of gas' || isInDoubt(root)) return 'unknown'
    return root.error || size(root.output) < 32 ? 'none' : BigInt(root.output.slice(0, 66))
  }
}

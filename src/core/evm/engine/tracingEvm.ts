import { type Common, createCustomCommon, Mainnet } from '@ethereumjs/common'
import {
  EVM,
  EVMError,
  type EVMResult,
  type EVMRunCallOpts,
  type ExecResult,
  type Message,
  NobleBN254,
} from '@ethereumjs/evm'
import { bytesToHex, createAddressFromString, hexToBytes } from '@ethereumjs/util'
import { getAddress, numberToBytes, zeroHash } from 'viem'
import { DELEGATION_PREFIX } from '../../chain/bytecode'
import { isAtLeast, type Rules } from '../../chain/families/family'
import type { BlockContext } from '../blockContext'
import { isCreation } from '../frames'
import { blockHashKey, type ReadState } from '../state/stateKey'
import { REVERTED } from '../trace'
import { foreignCode } from './foreignCalls'
import type { JournaledState } from './journaledState'
import { shareJumpAnalysis } from './jumpAnalysis'
import { acceptsCode, blockHashOnNode } from './nodeProbes'
import { hookOpcodes, type Pace } from './opcodeHooks'
import type { PathRecorder } from './pathRecorder'
import { customPrecompiles } from './precompiles'
import type { Recorder } from './recorder'

const commons = new Map<string, Common>()

function createCommon(chainId: number, hardfork: Rules['hardfork']): Common {
  // Some chains took delegation before the rest of Prague. Elsewhere no account has a delegation's code.
  const eips = hardfork === 'cancun' ? [7702] : []
  const common = createCustomCommon({ chainId }, Mainnet, { hardfork, eips })
  // The library searches its list of EIPs twice at every instruction, which is a sixth of a long run.
  const search = common.isActivatedEIP.bind(common)
  const isActive = new Array<boolean | undefined>(10_000).fill(undefined)
  common.isActivatedEIP = (eip) => (isActive[eip] ??= search(eip))
  return common
}

function commonOf({ chainId, rules: { hardfork } }: BlockContext): Common {
  const key = `${chainId} ${hardfork}`
  const common = commons.get(key) ?? createCommon(chainId, hardfork)
  commons.set(key, common)
  // Each EVM subscribes to a change of rules that never comes, which would keep it alive.
  common.events.removeAllListeners()
  return common
}

function blockHashes(read: ReadState, rules: Rules): EVM['blockchain'] {
  return {
    async getBlock(number) {
      const [hash = zeroHash] = rules.asksForBlockHash
        ? [await blockHashOnNode(read, BigInt(number))]
        : await read([blockHashKey(BigInt(number))])
      return { hash: () => hexToBytes(hash) }
    },
    putBlock: async () => {},
    shallowCopy: () => blockHashes(read, rules),
  }
}

export function toEvmBlock(block: BlockContext): EVMRunCallOpts['block'] {
  const { number, timestamp, gasLimit, coinbase, prevRandao, baseFee, slotNumber } = block
  return {
    header: {
      ...{ number, timestamp, gasLimit, slotNumber },
      coinbase: createAddressFromString(coinbase),
      difficulty: prevRandao,
      prevRandao: numberToBytes(prevRandao, { size: 32 }),
      baseFeePerGas: baseFee,
      getBlobGasPrice: () => 1n,
    },
  }
}

interface Parts {
  block: BlockContext
  /** The node takes this transaction's creation code, though it is longer than the hardfork allows. */
  hasLongCreationCode?: boolean
  state: JournaledState
  read: ReadState
  recorder: Recorder
  pace: Pace
  paths?: PathRecorder
}

/** An EVM for one transaction, which reports to a `Recorder`. */
export class TracingEvm extends EVM {
  private readonly recorder: Recorder
  private readonly state: JournaledState
  private readonly rules: Rules

  constructor({ block, hasLongCreationCode, state, read, recorder, pace, paths }: Parts) {
    super({
      common: commonOf(block),
      stateManager: state,
      blockchain: blockHashes(read, block.rules),
      bn254: new NobleBN254(),
      customPrecompiles: customPrecompiles(block.rules, read),
      // `runInterpreter` applies the chain's own limit instead.
      allowUnlimitedContractSize: true,
      allowUnlimitedInitCodeSize: hasLongCreationCode,
    })
    this.recorder = recorder
    this.state = state
    this.rules = block.rules
    this._opcodeMap = shareJumpAnalysis(hookOpcodes(this._opcodeMap, recorder, pace))
    if (paths) this._opcodeMap = paths.hook(this._opcodeMap, recorder)
    this.events.on('afterMessage', (result) => this.recordResult(result))
  }

  protected override async _loadCode(message: Message): Promise<void> {
    await super._loadCode(message)
    const frame = this.recorder.current
    frame.runs = message.isCompiled ? 'precompile' : message.code?.length ? 'code' : 'nothing'
    const ownCode = await this.stateManager.getCode(message.codeAddress)
    if (ownCode.length === 23 && bytesToHex(ownCode).startsWith(DELEGATION_PREFIX)) {
      frame.codeAddress = getAddress(bytesToHex(ownCode.subarray(3)))
    }
    const { state, recorder, rules } = this
    const standIn = !message.isCompiled && (await foreignCode(message, ownCode, { state, recorder, rules }))
    if (standIn) Object.assign(message, { code: standIn, isCompiled: true })
  }

  protected override async runInterpreter(...args: Parameters<EVM['runInterpreter']>): Promise<ExecResult> {
    const result = await super.runInterpreter(...args)
    if (result.exceptionError || !isCreation(this.recorder.current.kind)) return result
    const { length } = result.returnValue
    const isLong = isAtLeast(this.rules, 'spuriousDragon') && length > this.common.param('maxCodeSize')
    if (!isLong || (await acceptsCode(this.state.read, length))) return result
    const exceptionError = new EVMError(EVMError.errorMessages.CODESIZE_EXCEEDS_MAXIMUM)
    return { ...result, exceptionError, executionGasUsed: args[0].gasLimit, returnValue: new Uint8Array() }
  }

  private recordResult({ execResult }: EVMResult): void {
    const frame = this.recorder.current
    const error = execResult.exceptionError?.error
    // The library calls a precompile's refusal a revert, though it takes all the gas as a halt does.
    const halt = error === 'revert' && frame.runs === 'precompile' ? 'invalid input' : error
    frame.gasUsed = execResult.executionGasUsed
    frame.output = !halt || halt === 'revert' ? bytesToHex(execResult.returnValue) : '0x'
    if (halt) frame.error = halt === 'revert' ? REVERTED : halt
    else delete frame.error
    this.recorder.count(frame.output)
  }
}

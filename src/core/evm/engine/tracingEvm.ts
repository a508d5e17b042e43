import { type Common, createCustomCommon, Hardfork, Mainnet } from '@ethereumjs/common'
import { type CustomPrecompile, EVM, EVMError, type EVMResult, type Message, NobleBN254 } from '@ethereumjs/evm'
import { bytesToHex, createAddressFromBigInt, hexToBytes } from '@ethereumjs/util'
import { getAddress, zeroHash } from 'viem'
import { DELEGATION_PREFIX } from '../../chain/bytecode'
import { blockHashKey, pointEvaluationKey, type ReadState } from '../state/stateKey'
import { REVERTED } from '../trace'
import type { JournaledState } from './journaledState'
import { hookOpcodes, type Pace } from './opcodeHooks'
import type { PathRecorder } from './pathRecorder'
import type { Recorder } from './recorder'

const POINT_EVALUATION_GAS = 50_000n
const rulesByChain = new Map<number, Common>()

/** Headers do not tell a chain's rules, so every chain gets Ethereum's current ones; the node's answer is the check. */
function rules(chainId: number): Common {
  const common = rulesByChain.get(chainId) ?? createCustomCommon({ chainId }, Mainnet, { hardfork: Hardfork.Osaka })
  rulesByChain.set(chainId, common)
  // Each EVM subscribes to a change of rules that never comes, which would keep it alive.
  common.events.removeAllListeners()
  return common
}

function pointEvaluation(read: ReadState): CustomPrecompile {
  return {
    address: createAddressFromBigInt(0x0an),
    async function({ data, gasLimit }) {
      const affordable = gasLimit >= POINT_EVALUATION_GAS
      const [output = '0x'] =
        affordable && data.length === 192 ? await read([pointEvaluationKey(bytesToHex(data))]) : []
      if (output !== '0x') return { executionGasUsed: POINT_EVALUATION_GAS, returnValue: hexToBytes(output) }
      const exceptionError = new EVMError(EVMError.errorMessages[affordable ? 'INVALID_INPUTS' : 'OUT_OF_GAS'])
      return { executionGasUsed: gasLimit, returnValue: new Uint8Array(), exceptionError }
    },
  }
}

function blockHashes(read: ReadState): EVM['blockchain'] {
  return {
    async getBlock(number) {
      const [hash = zeroHash] = await read([blockHashKey(BigInt(number))])
      return { hash: () => hexToBytes(hash) }
    },
    putBlock: async () => {},
    shallowCopy: () => blockHashes(read),
  }
}

interface Parts {
  chainId: number
  state: JournaledState
  read: ReadState
  recorder: Recorder
  pace: Pace
  paths?: PathRecorder
}

/** An EVM for one transaction, which reports to a `Recorder`. */
export class TracingEvm extends EVM {
  private readonly recorder: Recorder

  constructor({ chainId, state, read, recorder, pace, paths }: Parts) {
    super({
      common: rules(chainId),
      stateManager: state,
      blockchain: blockHashes(read),
      bn254: new NobleBN254(),
      customPrecompiles: [pointEvaluation(read)],
    })
    this.recorder = recorder
    this._opcodeMap = hookOpcodes(this._opcodeMap, recorder, pace)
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

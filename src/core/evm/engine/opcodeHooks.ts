import type { getOpcodesForHF } from '@ethereumjs/evm'
import { bytesToHex } from '@ethereumjs/util'
import { type Address, getAddress, getContractAddress, type Hex, numberToHex } from 'viem'
import { toWord } from '../../abi/word'
import { type FrameKind, NO_FUNDS } from '../trace'
import type { Recorder } from './recorder'

export type OpcodeMap = ReturnType<typeof getOpcodesForHF>['opcodeMap']
type RunState = Parameters<OpcodeMap[number]['opHandler']>[0]
/** Runs in place of an opcode's handler, once its gas is paid. */
type Hook = (run: RunState, proceed: () => unknown) => unknown

/** The pace is called at every jump destination. It can pause the run by giving a promise, or end it by throwing. */
export type Pace = () => Promise<void> | undefined

const STIPEND = 2_300n
const toAddress = (value = 0n): Address => getAddress(numberToHex(BigInt.asUintN(160, value), { size: 20 }))
const readMemory = ({ memory }: RunState, offset = 0n, length = 0n): Hex =>
  length === 0n ? '0x' : bytesToHex(memory.read(Number(offset), Number(length), true))

/** A call that cannot start (too deep, too little balance) never reaches the EVM's own events, so frames open here. */
async function recordFrame(recorder: Recorder, run: RunState, proceed: () => unknown): Promise<void> {
  const frame = recorder.current
  const lacksFunds = frame.kind !== 'delegatecall' && run.env.contract.balance < frame.value
  frame.error = lacksFunds ? NO_FUNDS : 'the call could not start'
  try {
    await proceed()
  } catch (error) {
    recorder.abandon()
    throw error
  }
  recorder.exit()
}

function callHook(recorder: Recorder, kind: FrameKind): Hook {
  const takesValue = kind === 'call' || kind === 'callcode'
  return (run, proceed) => {
    const [, target, ...rest] = run.stack.peek(takesValue ? 7 : 6)
    const [value = 0n, offset, length] = takesValue ? rest : [0n, ...rest]
    const gas = (run.messageGasLimit ?? 0n) + (value > 0n ? STIPEND : 0n)
    recorder.enter(kind, { target: toAddress(target), value, gas, input: readMemory(run, offset, length) })
    return recordFrame(recorder, run, proceed)
  }
}

function createHook(recorder: Recorder, kind: 'create' | 'create2'): Hook {
  return (run, proceed) => {
    const [value = 0n, offset, length, salt = 0n] = run.stack.peek(kind === 'create' ? 3 : 4)
    const from = recorder.current.storageAddress
    const input = readMemory(run, offset, length)
    const target =
      kind === 'create'
        ? getContractAddress({ from, nonce: run.env.contract.nonce })
        : getContractAddress({ opcode: 'CREATE2', from, salt: toWord(salt), bytecode: input })
    recorder.enter(kind, { target, value, gas: run.messageGasLimit ?? 0n, input })
    return recordFrame(recorder, run, proceed)
  }
}

function logHook(recorder: Recorder, topicCount: number): Hook {
  return (run, proceed) => {
    const [offset, length, ...topics] = run.stack.peek(2 + topicCount)
    proceed()
    recorder.log(topics.map(toWord), readMemory(run, offset, length))
  }
}

function recordingHooks(recorder: Recorder): Record<string, Hook> {
  return {
    CALL: callHook(recorder, 'call'),
    CALLCODE: callHook(recorder, 'callcode'),
    DELEGATECALL: callHook(recorder, 'delegatecall'),
    STATICCALL: callHook(recorder, 'staticcall'),
    CREATE: createHook(recorder, 'create'),
    CREATE2: createHook(recorder, 'create2'),
    ...Object.fromEntries([0, 1, 2, 3, 4].map((count) => [`LOG${count}`, logHook(recorder, count)])),
    SELFDESTRUCT(run, proceed) {
      const target = toAddress(run.stack.peek(1)[0])
      recorder.enter('selfdestruct', { target, value: run.env.contract.balance, gas: 0n, input: '0x' })
      recorder.exit()
      return proceed()
    },
    async SLOAD(run, proceed) {
      const [slot = 0n] = run.stack.peek(1)
      await proceed()
      recorder.access('reads', toWord(slot), toWord(run.stack.peek(1)[0] ?? 0n))
    },
    SSTORE(run, proceed) {
      const [slot = 0n, value = 0n] = run.stack.peek(2)
      recorder.access('writes', toWord(slot), toWord(value))
      return proceed()
    },
    KECCAK256(run, proceed) {
      const [offset, length = 0n] = run.stack.peek(2)
      proceed()
      const [hash = 0n] = run.stack.peek(1)
      if (length >= 32n && length <= 128n) recorder.preimages.set(hash, run.memory.read(Number(offset), Number(length)))
    },
  }
}

/** Wraps the few opcodes that a trace needs. The library's `step` event would copy the memory at every opcode. */
export function hookOpcodes(opcodes: OpcodeMap, recorder: Recorder, pace: Pace): OpcodeMap {
  const hooks = recordingHooks(recorder)
  return opcodes.map((entry) => {
    const { opcodeInfo, opHandler } = entry
    if (opcodeInfo.fullName === 'JUMPDEST') {
      return { ...entry, opcodeInfo: { ...opcodeInfo, isAsync: true }, opHandler: pace }
    }
    const hook = hooks[opcodeInfo.fullName]
    return hook ? { ...entry, opHandler: (run, common) => hook(run, () => opHandler(run, common)) } : entry
  })
}

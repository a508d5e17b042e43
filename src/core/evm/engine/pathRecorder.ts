import { equalsBytes } from '@ethereumjs/util'
import { numberToHex } from 'viem'
import { limits } from '../limits'
import type { Frame, Path, SlotPath } from '../trace'
import type { OpcodeMap } from './opcodeHooks'
import type { Recorder } from './recorder'
import { slotPath } from './slotPath'

type RunState = Parameters<OpcodeMap[number]['opHandler']>[0]

/** Further slots are shown by number. */
const MAX_SLOT_PATHS = 500

/** A running frame's path. It holds the interpreter's state, which for a large contract is hundreds of kilobytes. */
class Track {
  pcs = new Uint32Array(64)
  gasLeft = new Uint32Array(64)
  length = 0
  readonly stores: Path['stores'][number][] = []

  constructor(
    readonly frame: Frame,
    readonly run: RunState,
    readonly code: Uint8Array,
  ) {}

  add(pc: number): void {
    if (this.length === this.pcs.length) {
      this.pcs = doubled(this.pcs)
      this.gasLeft = doubled(this.gasLeft)
    }
    this.pcs[this.length] = pc
    this.gasLeft[this.length++] = Number(this.run.gasLeft)
  }

  toPath(): Path {
    const { code, run } = this
    // An instruction that is invalid, or whose gas cannot be paid, halts the frame before its handler is called.
    if (code[this.pcs[this.length - 1] ?? 0] !== run.opCode) this.add(run.programCounter)
    const { pcs, gasLeft, length, stores } = this
    return { code, pcs: pcs.subarray(0, length), gasLeft: gasLeft.subarray(0, length), stores }
  }
}

function doubled(numbers: Uint32Array): Uint32Array<ArrayBuffer> {
  const larger = new Uint32Array(numbers.length * 2)
  larger.set(numbers)
  return larger
}

function checksum(bytes: Uint8Array): number {
  let sum = bytes.length
  for (let index = 0; index < bytes.length; index++) sum = (Math.imul(sum, 31) + (bytes[index] ?? 0)) | 0
  return sum
}

/** Records the instructions that each frame runs. One serves a whole job, which shares the limit on steps. */
export class PathRecorder {
  /** The frames that have not been seen to end, outermost first. */
  private readonly running: Track[] = []
  private readonly ended = new Map<Frame, Path>()
  /** Frames that ran the same code share one copy of it, also after leaving the worker. */
  private readonly codesByChecksum = new Map<number, Uint8Array[]>()
  private readonly slotPaths = new Map<bigint, SlotPath | undefined>()
  private current: Track | undefined
  private steps = 0

  /** Wraps every opcode. The library's `step` event would copy the memory each time. */
  hook(opcodes: OpcodeMap, recorder: Recorder): OpcodeMap {
    return opcodes.map((entry) => {
      const { opHandler } = entry
      const isStore = entry.opcodeInfo.fullName === 'SSTORE'
      return {
        ...entry,
        opHandler: (run, common) => {
          if (++this.steps <= limits.steps) this.record(run, recorder, isStore)
          return opHandler(run, common)
        },
      }
    })
  }

  /** Gives each frame of the transaction that has just run its path, unless the job has passed the limit. */
  finish(root: Frame): void {
    this.endFrom(0)
    if (this.steps > limits.steps) root.isPathTooLong = true
    else for (const [frame, path] of this.ended) frame.path = path
    this.ended.clear()
    this.current = undefined
  }

  private record(run: RunState, recorder: Recorder, isStore: boolean): void {
    if (this.current?.run !== run) this.current = this.trackOf(run, recorder)
    const track = this.current
    if (isStore && run.stack.length >= 2) {
      const [slot = 0n, value = 0n] = run.stack.peek(2)
      track.stores.push({ step: track.length, slot, value, path: this.derivation(slot, recorder) })
    }
    track.add(run.programCounter - 1)
  }

  private derivation(slot: bigint, { preimages }: Recorder): SlotPath | undefined {
    if (!this.slotPaths.has(slot) && this.slotPaths.size < MAX_SLOT_PATHS)
      this.slotPaths.set(slot, slotPath(numberToHex(slot, { size: 32 }), preimages))
    return this.slotPaths.get(slot)
  }

  /** A frame that runs again has outlived the frames that it called. */
  private trackOf(run: RunState, recorder: Recorder): Track {
    const depth = this.running.findLastIndex((track) => track.run === run)
    const track = this.running[depth] ?? new Track(recorder.current, run, this.shared(run.code))
    if (depth < 0) this.running.push(track)
    else this.endFrom(depth + 1)
    return track
  }

  private endFrom(depth: number): void {
    for (const track of this.running.splice(depth)) this.ended.set(track.frame, track.toPath())
  }

  private shared(code: Uint8Array): Uint8Array {
    const key = checksum(code)
    const seen = this.codesByChecksum.get(key) ?? []
    const same = seen.find((each) => equalsBytes(each, code))
    if (same) return same
    // Init code is a view of its creator's memory, which will change.
    const copy = code.slice()
    this.codesByChecksum.set(key, [copy, ...seen.slice(0, 7)])
    return copy
  }
}

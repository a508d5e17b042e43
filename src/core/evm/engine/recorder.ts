import { type Address, type Hex, size } from 'viem'
import { grouped } from '../../lib/words'
import { EngineError } from '../errors'
import { newFrame } from '../frames'
import { limits } from '../limits'
import type { Frame, FrameKind, Log } from '../trace'

interface OpenFrame {
  frame: Frame
  /** The accesses recorded since the frame's last inner call. */
  seen: Set<string>
}

/** Builds the call tree as the EVM reports what it does. */
export class Recorder {
  /** What was hashed to get each hash, where that could be a storage slot's derivation. */
  readonly preimages = new Map<bigint, Uint8Array>()
  private readonly open: OpenFrame[]
  private frames = 0
  private bytes = 0

  constructor(readonly root: Frame) {
    this.open = [{ frame: root, seen: new Set() }]
  }

  private get top(): OpenFrame {
    return this.open.at(-1) ?? { frame: this.root, seen: new Set() }
  }

  get current(): Frame {
    return this.top.frame
  }

  /** A loop can pass the same megabyte to a call thousands of times for little gas. */
  count(data: Hex): void {
    this.bytes += size(data)
    if (this.bytes > limits.traceBytes) {
      throw new EngineError(
        `The call passes more than ${limits.traceBytes / 1e6} MB of data, which is too much to trace.`,
      )
    }
  }

  enter(kind: FrameKind, call: { target: Address; value: bigint; gas: bigint; input: Hex }): void {
    if (++this.frames > limits.frames) {
      throw new EngineError(`The call makes more than ${grouped(limits.frames)} inner calls.`)
    }
    this.count(call.input)
    const frame = newFrame(kind, { ...call, caller: this.current.storageAddress }, this.current)
    this.open.push({ frame, seen: new Set() })
  }

  exit(): void {
    const frame = this.current
    this.open.pop()
    this.current.calls.push(frame)
    this.top.seen.clear()
  }

  /** Drops the open frame: its opcode halted the caller before anything was called. */
  abandon(): void {
    this.open.pop()
  }

  log(topics: readonly Hex[], data: Hex, address = this.current.storageAddress): void {
    this.count(data)
    const { calls, logs } = this.current
    const log: Log = { address, topics, data }
    logs.push({ ...log, position: calls.length })
  }

  access(kind: 'reads' | 'writes', slot: Hex, value: Hex): void {
    const { frame, seen } = this.top
    if (seen.has(kind + slot)) return
    seen.add(kind + slot)
    frame[kind].push({ slot, value, position: frame.calls.length })
  }
}

import { ownSignal } from '../../lib/ownSignal'

/** Lets a few tasks run at once, in the order that they came. */
export class Gate {
  size: number
  /** How long a place stays taken after its task has ended. A second makes `size` a rate. */
  readonly #restMs: number
  readonly #waiting = new Set<() => void>()
  #running = 0
  #restingUntil: number[] = []
  #timer?: ReturnType<typeof setTimeout>

  constructor(size: number, restMs = 0) {
    this.size = size
    this.#restMs = restMs
  }

  async run<Result>(task: () => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    await this.#enter(ownSignal(signal))
    try {
      return await task()
    } finally {
      this.#running--
      this.#restingUntil.push(performance.now() + this.#restMs)
      this.#admit()
    }
  }

  #enter(signal?: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted()
      const admit = (): void => {
        signal?.removeEventListener('abort', leave)
        resolve()
      }
      const leave = (): void => {
        this.#waiting.delete(admit)
        reject(signal?.reason)
      }
      signal?.addEventListener('abort', leave, { once: true })
      this.#waiting.add(admit)
      this.#admit()
    })
  }

  #admit(): void {
    const now = performance.now()
    clearTimeout(this.#timer)
    this.#restingUntil = this.#restingUntil.filter((time) => time > now)
    for (const admit of this.#waiting) {
      if (this.#running + this.#restingUntil.length >= this.size) break
      this.#waiting.delete(admit)
      this.#running++
      admit()
    }
    const [next] = this.#restingUntil
    if (this.#waiting.size > 0 && next !== undefined) this.#timer = setTimeout(() => this.#admit(), next - now)
  }
}

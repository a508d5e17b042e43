import type { Address, Hex } from 'viem'
import type { BeforeAndAfter, Compare, Comparison } from './beforeAndAfter'

/** Gathers static calls as they come up, so that they run together, and each only once. */
export class CallBatch {
  isComplete = true
  hasRun = false
  private readonly results = new Map<string, BeforeAndAfter>()
  private waiting = new Map<string, Comparison>()

  constructor(private readonly compare: Compare) {}

  /** Gives the call's results if it has run. Otherwise the call waits for the next `flush`. */
  get(to: Address, data: Hex, wants: Comparison['wants']): BeforeAndAfter | undefined {
    const key = to + data + wants
    const result = this.results.get(key)
    if (!result) this.waiting.set(key, { to, data, wants })
    return result
  }

  /** Runs the waiting calls, and tells whether there were any. */
  async flush(): Promise<boolean> {
    const calls = [...this.waiting]
    this.waiting = new Map()
    this.hasRun = true
    const results = await this.compare(calls.map(([, call]) => call))
    for (const [index, [key]] of calls.entries()) {
      const result = results[index] ?? { before: 'unknown', after: 'unknown' }
      this.results.set(key, result)
      if (result.before === 'unknown' || result.after === 'unknown') this.isComplete = false
    }
    return calls.length > 0
  }
}

import type { Address, Hex } from 'viem'
import type { Answer, Ask, Question } from './beforeAndAfter'

/** Gathers questions as they come up, so that they are asked together, and each only once. */
export class Inquiry {
  isComplete = true
  hasAsked = false
  private readonly answers = new Map<string, Answer>()
  private waiting = new Map<string, Question>()

  constructor(private readonly ask: Ask) {}

  /** The answer if it has been had; otherwise the question is noted for the next `flush`. */
  get(to: Address, data: Hex, wants: Question['wants']): Answer | undefined {
    const key = to + data + wants
    const answer = this.answers.get(key)
    if (!answer) this.waiting.set(key, { to, data, wants })
    return answer
  }

  /** Tells whether there was anything to ask. */
  async flush(): Promise<boolean> {
    const asked = [...this.waiting]
    this.waiting = new Map()
    this.hasAsked = true
    const answers = await this.ask(asked.map(([, question]) => question))
    for (const [index, [key]] of asked.entries()) {
      const answer = answers[index] ?? { before: 'unknown', after: 'unknown' }
      this.answers.set(key, answer)
      if (answer.before === 'unknown' || answer.after === 'unknown') this.isComplete = false
    }
    return asked.length > 0
  }
}

import { hashKey, type QueryClient, QueryObserver, type QueryObserverOptions } from '@tanstack/react-query'

/** Lets an async function await queries as a component would use them: they stay active, and a change is reported. */
export interface ObservedQueries {
  /** The cached answer at once, or else the first to arrive. A refresh that fails leaves the last answer standing. */
  read<Data>(options: QueryObserverOptions<Data>): Promise<Data>
  /** Starts a new run, in which no query has been read yet. */
  restart(): void
  /** Lets go of the queries that this run has not read. */
  releaseUnread(): void
  releaseAll(): void
}

interface Outcome {
  data: unknown
  error: unknown
}

interface Observed {
  outcome: Promise<Outcome>
  isRead: boolean
  unsubscribe(): void
}

/** `onChange` is called when a query that has answered gets another answer, or is reset. */
export function observeQueries(client: QueryClient, onChange: () => void): ObservedQueries {
  const observed = new Map<string, Observed>()

  function observe<Data>(options: QueryObserverOptions<Data>): Observed {
    let settle: (outcome: Outcome) => void
    const nextOutcome = (): Promise<Outcome> =>
      new Promise((resolve) => {
        settle = resolve
      })
    const entry: Observed = { outcome: nextOutcome(), isRead: true, unsubscribe() {} }
    let answer: unknown
    function update({ data, error }: Outcome): void {
      const next = data ?? error ?? undefined
      if (next === answer) return
      const hadAnswered = answer !== undefined
      answer = next
      if (hadAnswered) entry.outcome = nextOutcome()
      if (next !== undefined) settle({ data, error })
      if (hadAnswered) onChange()
    }
    const observer = new QueryObserver(client, options)
    entry.unsubscribe = observer.subscribe(update)
    update(observer.getCurrentResult())
    return entry
  }

  function release(isUnwanted: (entry: Observed) => boolean): void {
    for (const [hash, entry] of observed) {
      if (!isUnwanted(entry)) continue
      entry.unsubscribe()
      observed.delete(hash)
    }
  }

  return {
    async read<Data>(options: QueryObserverOptions<Data>): Promise<Data> {
      const hash = hashKey(options.queryKey)
      const entry = observed.get(hash) ?? observe(options)
      observed.set(hash, entry)
      entry.isRead = true
      const { data, error } = await entry.outcome
      if (data === undefined) throw error
      return data as Data
    },
    restart() {
      for (const entry of observed.values()) entry.isRead = false
    },
    releaseUnread: () => release(({ isRead }) => !isRead),
    releaseAll: () => release(() => true),
  }
}

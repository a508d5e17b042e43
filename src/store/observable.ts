export interface Observable<Value> {
  get(): Value
  subscribe(listener: () => void): () => void
}

export interface Writable<Value> extends Observable<Value> {
  set(value: Value): void
}

export function observable<Value>(initial: Value): Writable<Value> {
  let current = initial
  const listeners = new Set<() => void>()
  return {
    get: () => current,
    set(value) {
      current = value
      for (const listener of [...listeners]) listener()
    },
    subscribe(listener) {
      listeners.add(listener)
      return () => listeners.delete(listener)
    },
  }
}

/** A value computed from others, again only when one of them has changed. */
export function derived<Value>(sources: readonly Observable<unknown>[], compute: () => Value): Observable<Value> {
  let cache: { inputs: unknown[]; value: Value } | undefined
  return {
    get() {
      const inputs = sources.map((source) => source.get())
      if (!cache?.inputs.every((input, index) => input === inputs[index])) cache = { inputs, value: compute() }
      return cache.value
    },
    subscribe(listener) {
      const stops = sources.map((source) => source.subscribe(listener))
      return () => {
        for (const stop of stops) stop()
      }
    },
  }
}

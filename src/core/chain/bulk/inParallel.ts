/** Gentle enough for a free RPC, and within a browser's six connections when each step makes two requests. */
const WORKERS = 3

/** Runs `step` a few at a time while `hasWork`. After a failure no step starts, and it rejects once all have ended. */
export async function inParallel(hasWork: () => boolean, step: () => Promise<void>): Promise<void> {
  const failures: unknown[] = []
  async function work(): Promise<void> {
    while (failures.length === 0 && hasWork()) await step().catch((error: unknown) => failures.push(error))
  }
  await Promise.all(Array.from({ length: WORKERS }, work))
  if (failures.length > 0) throw failures[0]
}

/** Visits the items in order, a few at a time. */
export function eachInParallel<Item>(items: readonly Item[], visit: (item: Item) => Promise<void>): Promise<void> {
  let next = 0
  return inParallel(
    () => next < items.length,
    () => visit(items[next++] as Item),
  )
}

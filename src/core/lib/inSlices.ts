import { afterThisTask } from './afterThisTask'

const SLICE_MS = 15

/** Visits every item, letting the page draw and take input in between. Rejects once the signal is aborted. */
export async function inSlices<Item>(
  items: readonly Item[],
  visit: (item: Item) => void,
  signal?: AbortSignal,
): Promise<void> {
  let deadline = performance.now() + SLICE_MS
  let count = 0
  for (const item of items) {
    visit(item)
    // Reading the clock costs more than the quickest visits do.
    if (++count % 16 !== 0 || performance.now() < deadline) continue
    await new Promise<void>(afterThisTask)
    signal?.throwIfAborted()
    deadline = performance.now() + SLICE_MS
  }
}

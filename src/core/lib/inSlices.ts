const SLICE_MS = 15

/** Unlike a timer, a message is not slowed down in a hidden tab. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel()
    port1.onmessage = () => {
      port1.close()
      resolve()
    }
    port2.postMessage(undefined)
  })
}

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
    await nextTask()
    signal?.throwIfAborted()
    deadline = performance.now() + SLICE_MS
  }
}

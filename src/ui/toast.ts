export interface Toast {
  id: number
  message: string
  action?: { label: string; run(): void }
}

const listeners = new Set<(toast: Toast) => void>()
let lastId = 0

/** A passing message, such as "Removed" with an undo. Problems belong beside their cause instead. */
export function showToast(message: string, action?: Toast['action']): void {
  const toast = { id: ++lastId, message, action }
  for (const listener of listeners) listener(toast)
}

export function onToast(listener: (toast: Toast) => void): () => void {
  listeners.add(listener)
  return () => listeners.delete(listener)
}

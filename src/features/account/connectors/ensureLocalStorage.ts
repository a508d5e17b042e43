/** wagmi and RainbowKit use `localStorage` unguarded, and a browser that blocks site data throws at its mere mention. */
export function ensureLocalStorage(): void {
  try {
    localStorage.getItem('')
  } catch {
    const items = new Map<string, string>()
    const value: Pick<Storage, 'getItem' | 'setItem' | 'removeItem'> = {
      getItem: (key) => items.get(key) ?? null,
      setItem: (key, text) => void items.set(key, text),
      removeItem: (key) => void items.delete(key),
    }
    Object.defineProperty(window, 'localStorage', { value })
  }
}

/** Uses this tab's own storage. Gives `undefined` where that is blocked or full, or `use` throws. */
export function withTabStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(sessionStorage)
  } catch {
    return undefined
  }
}

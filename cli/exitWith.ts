/** Ends the process with a message instead of a stack trace. */
export function exitWith(error: unknown): never {
  console.error(`callboard: ${error instanceof Error ? error.message : String(error)}`)
  process.exit(1)
}

/** The words of a caught value, without a class name or a stack. */
export function errorMessage(error: unknown): string {
  return error instanceof Error && error.message ? error.message : 'An unknown error occurred.'
}

/** The base of every error that Callboard raises on purpose. Its message is written for the user. */
export class CallboardError extends Error {
  override name = 'CallboardError'
}

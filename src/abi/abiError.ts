/** Text or JSON that does not describe an ABI. The message is written for the user. */
export class AbiError extends Error {
  override name = 'AbiError'
}

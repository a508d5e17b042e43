/** Unique across tabs and browsers, and in order of creation. */
export function newId(): string {
  return [Date.now(), ...crypto.getRandomValues(new Uint32Array(2))].map((part) => part.toString(36)).join('-')
}

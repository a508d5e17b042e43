/** `rebuilt`: the same but for the metadata hashes, which change with any comment or path. */
export type CodeMatch = 'exact' | 'rebuilt'

/** solc's 20-byte slot for a library's address: `__$hash$__`, or `__Name___` before 0.5. */
const LIBRARY_PLACEHOLDER = /__.{36}__/g
/** An IPFS or Swarm hash in solc's CBOR trailer. A factory's code also holds those of its children. */
const METADATA_HASH = /(?<=64697066735822)[0-9a-f]{68}|(?<=65627a7a723[01]5820)[0-9a-f]{64}/g

/** A zero that PUSH32 leaves for an immutable, or that a library's first instruction leaves for its own address. */
const FILLED_AT_DEPLOYMENT = /(?<=7f)0{64}|(?<=^0x73)0{40}/g

function blank(code: string, pattern: RegExp): string {
  return code.replace(pattern, (found) => '?'.repeat(found.length))
}

/** Whether `code` begins with `template`, in which `?` stands for any digit. */
function beginsWith(code: string, template: string): boolean {
  return [...template.matchAll(/[^?]+/g)].every(({ 0: part, index }) => code.startsWith(part, index))
}

/**
 * Compares a deployment's init code with an artifact's creation code, both in lower-case hex. Constructor arguments
 * follow the creation code, and immutables are filled in only when it runs, so neither gets in the way.
 */
export function matchCreation(initCode: string, creationCode: string): CodeMatch | undefined {
  if (creationCode.length <= 2 || creationCode.length > initCode.length) return undefined
  // A quick way out: most contracts differ in their first bytes, before any placeholder or trailer.
  if (!initCode.startsWith(creationCode.slice(0, 64).split(/_|64697066|65627a/, 1)[0] ?? '')) return undefined
  const linked = blank(creationCode, LIBRARY_PLACEHOLDER)
  if (beginsWith(initCode, linked)) return 'exact'
  return beginsWith(initCode, blank(linked, METADATA_HASH)) ? 'rebuilt' : undefined
}

/** Compares the code at an address with an artifact's runtime code, both in lower-case hex. */
export function matchRuntime(code: string, runtimeCode: string): CodeMatch | undefined {
  if (code.length <= 2 || code.length !== runtimeCode.length) return undefined
  const deployed = blank(blank(runtimeCode, LIBRARY_PLACEHOLDER), FILLED_AT_DEPLOYMENT)
  if (beginsWith(code, deployed)) return 'exact'
  return beginsWith(code, blank(deployed, METADATA_HASH)) ? 'rebuilt' : undefined
}

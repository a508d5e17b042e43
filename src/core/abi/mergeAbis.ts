import type { ContractAbi, EventEntry } from './model'

export const emptyAbi: ContractAbi = { functions: [], events: [], errors: [], receive: false }

/** Where two ABIs hold the same entry, the first wins. */
export function mergeAbis(abis: readonly ContractAbi[]): ContractAbi {
  const creation = abis.find((abi) => abi.creation)?.creation
  const fallback = abis.find((abi) => abi.fallback)?.fallback
  const functions = abis.flatMap((abi) => abi.functions)
  const events = abis.flatMap((abi) => abi.events)
  const errors = abis.flatMap((abi) => abi.errors)
  return {
    functions: firstOfEach(functions, (entry) => entry.signature),
    events: firstOfEach(events, eventLayout),
    errors: firstOfEach(errors, (entry) => entry.signature),
    ...(creation && { creation }),
    ...(fallback && { fallback }),
    receive: abis.some((abi) => abi.receive),
  }
}

/** ERC-20's and ERC-721's `Transfer` share a signature and differ only in what is indexed. */
function eventLayout(event: EventEntry): string {
  return `${event.signature} ${event.anonymous} ${event.inputs.map((input) => Boolean(input.indexed))}`
}

function firstOfEach<Entry>(entries: readonly Entry[], keyOf: (entry: Entry) => string): Entry[] {
  const kept = new Map<string, Entry>()
  for (const entry of entries) {
    const key = keyOf(entry)
    if (!kept.has(key)) kept.set(key, entry)
  }
  return [...kept.values()]
}

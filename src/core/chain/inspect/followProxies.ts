import type { Address, Hex } from 'viem'
import { cloneTarget, delegateIn, mayDelegate, mentions } from '../bytecode'
import type { Rpc } from '../rpc/rpc'
import { type Layer, MAX_HOPS } from './layer'
import { fetchPointers, type Pointer, type Pointers } from './pointers'
import { askAll, codeOf } from './stateReads'

/** Fetches the code of each pointer's target, in one round trip, unless `known` has it. */
export async function layersAt(
  rpc: Rpc,
  pointers: readonly Pointer[],
  known: readonly Layer[],
  signal?: AbortSignal,
): Promise<Layer[]> {
  // Code does not change, but an address without any may get some.
  const codes = new Map(known.filter(({ code }) => code !== '0x').map(({ address, code }) => [address, code]))
  const missing = pointers.filter(({ address }) => !codes.has(address))
  const fetched = await askAll(
    rpc,
    Object.fromEntries(missing.map(({ address }) => [address, codeOf(address)])),
    signal,
  )
  return pointers.map(({ address, link }) => ({ address, link, code: codes.get(address) ?? (fetched[address] as Hex) }))
}

/** The address itself, then what its code and the standard slots say runs behind it. `known` saves fetching code again. */
export async function followProxies(
  rpc: Rpc,
  first: { address: Address; code: Hex },
  known: readonly Layer[] = [],
  signal?: AbortSignal,
): Promise<Layer[]> {
  const layers: Layer[] = [first]
  const isNew = ({ address }: Pointer): boolean => layers.every((layer) => layer.address !== address)
  let pointers: Pointers | undefined

  async function nextFrom({ code, link }: Layer): Promise<Pointer[]> {
    const delegate = link ? undefined : delegateIn(code)
    if (delegate) return [{ address: delegate, link: { kind: 'delegation' } }]
    const cloned = cloneTarget(code)
    if (cloned) return [{ address: cloned, link: { kind: 'clone' } }]
    if (link?.kind === 'diamond' || delegateIn(code) || !mayDelegate(code)) return []
    pointers ??= await fetchPointers(rpc, first.address, signal)
    // OpenZeppelin's beacon proxy sets its slot and never reads it, so the outermost code need not mention one.
    const fits = ({ mark }: { mark: Hex }): boolean => mentions(code, mark)
    const unused = pointers.single.filter(isNew)
    const next = unused.find(fits) ?? (link ? undefined : unused[0])
    return next ? [next] : pointers.facets
  }

  for (let hops = 0, last: Layer | undefined = first; last; hops++) {
    const next: Pointer[] = (await nextFrom(last)).filter(isNew)
    if (next.length > 0 && hops === MAX_HOPS) throw new RangeError(`It has more than ${MAX_HOPS} proxies in a row.`)
    const reached: Layer[] = await layersAt(rpc, next, known, signal)
    layers.push(...reached)
    last = reached.at(-1)
  }
  return layers
}

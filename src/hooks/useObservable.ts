import { useSyncExternalStore } from 'react'
import type { Observable } from '@/store/observable'

export function useObservable<Value>(source: Observable<Value>): Value {
  return useSyncExternalStore(source.subscribe, source.get)
}

/** One item, rendering again only when that item changes. */
export function useItem<Item>(source: Observable<ReadonlyMap<string, Item>>, id: string | undefined): Item | undefined {
  return useSyncExternalStore(source.subscribe, () => (id === undefined ? undefined : source.get().get(id)))
}

import { useSyncExternalStore } from 'react'
import { currentLink } from '@/store/location'

export function useLinkParam(name: string): string | undefined {
  return useSyncExternalStore(currentLink.subscribe, () => currentLink.get().params[name])
}

export function useVisit(): number {
  return useSyncExternalStore(currentLink.subscribe, () => currentLink.get().visit)
}

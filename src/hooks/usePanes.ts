import { currentLink } from '@/store/location'
import { observable } from '@/store/observable'
import { useObservable } from './useObservable'

export type Pane = 'contracts' | 'main' | 'events' | 'activity'

/** The pane that a phone shows; a wide screen shows them all. */
export const activePane = observable<Pane>('main')
const wideDock = observable(false)

let lastVisit = currentLink.get().visit
currentLink.subscribe(() => {
  const { visit } = currentLink.get()
  if (visit === lastVisit) return
  lastVisit = visit
  activePane.set('main')
  wideDock.set(false)
})

/** Whether the event log has the screen's full width. */
export function useWideDock(): [wide: boolean, setWide: (wide: boolean) => void] {
  return [useObservable(wideDock), wideDock.set]
}

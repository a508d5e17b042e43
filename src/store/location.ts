import { formatLink, type Link, type LinkParams, parseLink } from '@/core/formats/links/route'
import { type Observable, observable } from './observable'

interface Location extends Link {
  /** Counts the times that the user went somewhere, as against the page keeping its own link up to date. */
  visit: number
}

const current = observable<Location>({ ...parseLink(location.hash), visit: 0 })
const arrive = (): void => current.set({ ...parseLink(location.hash), visit: current.get().visit + 1 })
window.addEventListener('hashchange', arrive)

export const currentLink: Observable<Location> = current

export function navigate(href: string): void {
  if (href !== location.hash) history.pushState(null, '', href)
  arrive()
}

const currentPath = (): string => location.hash.replace(/^#\/?/, '').split('?')[0] ?? ''

/** The current link with some parameters changed. `undefined` removes one. */
export function linkWith(changes: LinkParams): string {
  return formatLink(currentPath(), { ...current.get().params, ...changes })
}

/** Rewrites parameters of the current link in place,  with no history entry. */
export function setLinkParams(changes: LinkParams): void {
  const href = linkWith(changes)
  current.set({ ...current.get(), params: parseLink(href).params })
  history.replaceState(null, '', href)
}

export function absoluteUrl(href: string): string {
  return new URL(href, location.href).href
}

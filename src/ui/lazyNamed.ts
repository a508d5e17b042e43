import { type ComponentType, type LazyExoticComponent, lazy } from 'react'

/** `React.lazy` for a named export: `lazyNamed(async () => (await import('./Panel')).Panel)`. */
export function lazyNamed<Props>(load: () => Promise<ComponentType<Props>>): LazyExoticComponent<ComponentType<Props>> {
  return lazy(async () => ({ default: await load() }))
}

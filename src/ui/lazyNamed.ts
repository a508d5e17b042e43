import { type ComponentType, createElement, type FunctionComponent, lazy, useState } from 'react'

export type Lazy<Props> = FunctionComponent<Props> & {
  /** Loads it ahead of its first use. A failure is left for that use to report. */
  preload(): void
}

/** `React.lazy` for a named export: `lazyNamed(async () => (await import('./Panel')).Panel)`. */
export function lazyNamed<Props extends object>(load: () => Promise<ComponentType<Props>>): Lazy<Props> {
  let loaded: ComponentType<Props> | undefined
  async function loadOnce(): Promise<{ default: ComponentType<Props> }> {
    loaded ??= await load()
    return { default: loaded }
  }
  const suspending = lazy(loadOnce) as ComponentType<Props>

  // Once React has shown a fallback it keeps it for 300 ms, so a component that is loaded must not suspend.
  // biome-ignore lint/correctness/noComponentHookFactories: it is called once for each component, at module level
  const Component: FunctionComponent<Props> = (props) => createElement(useState(() => loaded ?? suspending)[0], props)
  return Object.assign(Component, { preload: () => void loadOnce().catch(() => undefined) })
}

import * as v from 'valibot'
import { setting } from './settings'

/** Without a choice, the stylesheet follows the system. */
export function followThemeSetting(): void {
  const apply = (): void => {
    document.documentElement.dataset.theme = themeSetting.get() ?? ''
  }
  apply()
  themeSetting.subscribe(apply)
}

/** Switching back to what the system uses forgets the choice, so the page follows the system again. */
export function toggleTheme(): void {
  const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light'
  const next = (themeSetting.get() ?? system) === 'dark' ? 'light' : 'dark'
  themeSetting.set(next === system ? undefined : next)
}

export const themeSetting = setting('theme', v.picklist(['light', 'dark']))

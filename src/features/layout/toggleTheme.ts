import { themeSetting } from '@/store/settings'

/** Switching back to what the system uses forgets the choice, so the page follows the system again. */
export function toggleTheme(): void {
  const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light'
  const next = (themeSetting.get() ?? system) === 'dark' ? 'light' : 'dark'
  themeSetting.set(next === system ? undefined : next)
}

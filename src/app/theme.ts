import { themeSetting } from '@/store/settings'

/** Without a choice, the stylesheet follows the system. */
export function followThemeSetting(): void {
  const apply = (): void => {
    document.documentElement.dataset.theme = themeSetting.get() ?? ''
  }
  apply()
  themeSetting.subscribe(apply)
}

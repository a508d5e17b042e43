import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

export const canUseApt = process.getuid?.() === 0 && existsSync('/usr/bin/apt-get')

/** The shell command that installs these Debian packages. */
export const aptInstall = (...packages: string[]): string =>
  `apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends ${packages.join(' ')}`

/** The first of these programs that is on the PATH. */
export function findOnPath(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter)
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path))
}

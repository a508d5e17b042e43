// Installs Firefox and WebKit, for tests/real.
import { spawnSync } from 'node:child_process'
import { aptInstall, canUseApt, findOnPath } from './systemPackages'

/** Debian's packages, each with the programs of which any one will do. */
const PROGRAMS = {
  'firefox-esr': ['firefox-esr', 'firefox'],
  'webkit2gtk-driver': ['WebKitWebDriver'],
  xvfb: ['Xvfb'],
}

const missing = (): string[] =>
  Object.entries(PROGRAMS)
    .filter(([, programs]) => !findOnPath(...programs))
    .map(([name]) => name)

if (missing().length > 0 && canUseApt) {
  const command = aptInstall(...missing(), 'fonts-dejavu-core')
  console.log(`Installing browsers: ${command}`)
  spawnSync(command, { shell: true, stdio: 'inherit' })
}

if (missing().length > 0) {
  console.error(`tests/real needs Linux with these packages, as Debian names them: ${missing().join(' ')}`)
  process.exit(1)
}

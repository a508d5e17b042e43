import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { findChromium } from './findChromium'

const withApt = ['chromium-headless-shell', 'chromium'].map(
  (name) =>
    `apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends ${name} fonts-dejavu-core`,
)
const canUseApt = process.getuid?.() === 0 && existsSync('/usr/bin/apt-get')

for (const command of [...(canUseApt ? withApt : []), 'npx playwright install chromium']) {
  if (findChromium()) break
  console.log(`Installing Chromium: ${command}`)
  spawnSync(command, { shell: true, stdio: 'inherit' })
}

if (!findChromium()) {
  console.error('Chromium could not be found or installed. Install it, or set CHROMIUM_PATH to a Chrome executable.')
  process.exit(1)
}

import { spawnSync } from 'node:child_process'
import { findChromium } from './findChromium'
import { aptInstall, canUseApt } from './systemPackages'

const withApt = ['chromium-headless-shell', 'chromium'].map((name) => aptInstall(name, 'fonts-dejavu-core'))

for (const command of [...(canUseApt ? withApt : []), 'npx playwright install chromium']) {
  if (findChromium()) break
  console.log(`Installing Chromium: ${command}`)
  spawnSync(command, { shell: true, stdio: 'inherit' })
}

if (!findChromium()) {
  console.error('Chromium could not be found or installed. Install it, or set CHROMIUM_PATH to a Chrome executable.')
  process.exit(1)
}

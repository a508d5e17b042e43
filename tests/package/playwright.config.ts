import { defineConfig } from '@playwright/test'
import base from '../../playwright.config'
import { findChromium } from '../../scripts/findChromium'

export default defineConfig(base, {
  testDir: '.',
  outputDir: '../../test-results/package',
  // Each test needs port 8545 to itself.
  workers: 1,
  timeout: 900_000,
  use: {
    launchOptions: {
      executablePath: findChromium(),
      args: ['--host-resolver-rules=MAP 127.0.0.1 127.0.0.1, MAP * ~NOTFOUND'],
    },
  },
})

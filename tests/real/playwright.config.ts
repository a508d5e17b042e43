import { defineConfig } from '@playwright/test'
import { shared } from '../../playwright.config'

// Every tool that a test starts inherits these, and so reports to nobody and looks for no update.
Object.assign(process.env, {
  DO_NOT_TRACK: '1',
  HARDHAT_DISABLE_TELEMETRY_PROMPT: 'true',
  NO_UPDATE_NOTIFIER: '1',
})

export default defineConfig({
  ...shared,
  testDir: '.',
  testMatch: '**/*.spec.ts',
  outputDir: '../../test-results/real',
  timeout: 240_000,
})

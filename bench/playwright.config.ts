import { defineConfig } from '@playwright/test'
import { shared } from '../playwright.config'

export default defineConfig(shared, {
  testDir: '.',
  testMatch: '*.bench.ts',
  outputDir: '../test-results/bench',
  // One at a time, so that nothing competes with what is being timed.
  workers: 1,
  timeout: 600_000,
  expect: { timeout: 120_000 },
})

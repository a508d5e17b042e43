import { defineConfig, type PlaywrightTestConfig } from '@playwright/test'

/** What every Playwright run has in common, the benchmarks and tests/real included. */
export const shared = {
  fullyParallel: true,
  workers: 2,
  retries: 0,
  forbidOnly: Boolean(process.env.CI),
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: {
    viewport: { width: 1440, height: 900 },
    // Without a GPU, a spinner costs a third of a core.
    contextOptions: { reducedMotion: 'reduce' },
    actionTimeout: 20_000,
    permissions: ['clipboard-read', 'clipboard-write'],
    screenshot: 'only-on-failure',
  },
} satisfies PlaywrightTestConfig

const features = { testDir: 'tests/e2e', testIgnore: /tests[\\/]e2e[\\/](package|screens)[\\/]/ }

/** Longest tests first, so that a run of several suites ends with short ones and keeps both workers busy. */
const suites = [
  // Each of these tests needs port 8545 to itself.
  { name: 'package', testDir: 'tests/e2e/package', workers: 1, timeout: 900_000 },
  { name: 'screens', testDir: 'tests/e2e/screens', timeout: 600_000 },
  { name: 'extended', ...features, grep: /@extended/ },
  { name: 'quick', ...features, grepInvert: /@extended/ },
]

export default defineConfig({
  ...shared,
  // A run empties its output folder, so each suite has its own.
  projects: suites.map((suite) => ({ ...suite, outputDir: `test-results/${suite.name}` })),
})

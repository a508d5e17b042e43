import { existsSync } from 'node:fs'
import { chromium } from '@playwright/test'
import { findOnPath } from './systemPackages'

/** The headless shell comes first: it runs the tests with a quarter less CPU. */
const NAMES = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
]

/** `CHROMIUM_PATH`, a browser on the PATH or in its usual place, or Playwright's own. */
export function findChromium(): string | undefined {
  if (process.env.CHROMIUM_PATH) return process.env.CHROMIUM_PATH
  return findOnPath(...NAMES) ?? [...USUAL_PLACES, chromium.executablePath()].find((path) => existsSync(path))
}

import { afterEach, expect, test, vi } from 'vitest'
import { checkCall } from './checkCall'
import { previewWarnings } from './previewWarnings'

vi.mock('../chain/dryRun', () => ({ dryRun: async () => ({ warnings: [] }) }))
vi.mock('./previewWarnings', () => ({ previewWarnings: vi.fn() }))
afterEach(() => vi.useRealTimers())

test.each([
  [undefined, async () => ({ warnings: [], digest: 'a' })],
  ['failed', async () => undefined],
  ['failed', () => Promise.reject(new Error('The worker did not start.'))],
  ['slow', () => new Promise(() => {})],
])('a missing preview raises no warning, and is noted: %s', async (noPreview, preview) => {
  vi.useFakeTimers()
  previewWarnings.mockImplementation(preview)
  const checking = checkCall({ network: { unavailable: {} } }, {}, { signal: new AbortController().signal })
  await vi.dynamicImportSettled()
  await vi.runAllTimersAsync()
  const check = await checking
  expect([check.warnings, check.noPreview]).toEqual([[], noPreview])
})

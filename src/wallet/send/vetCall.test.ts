import { afterEach, expect, test, vi } from 'vitest'
import { previewForSend } from './previewForSend'
import { vetCall } from './vetCall'

vi.mock('@/core/chain/checkCall', () => ({ checkCall: async () => ({ concerns: [] }) }))
vi.mock('./previewForSend', () => ({ previewForSend: vi.fn() }))
afterEach(() => vi.useRealTimers())

test.each([
  [undefined, async () => ({ warnings: [], digest: 'a' })],
  ['failed', async () => undefined],
  ['failed', () => Promise.reject(new Error('The worker did not start.'))],
  ['slow', () => new Promise(() => {})],
])('a missing preview raises no objection, and is noted: %s', async (noPreview, preview) => {
  vi.useFakeTimers()
  previewForSend.mockImplementation(preview)
  const vetting = vetCall({ network: { unavailable: {} }, call: {}, signal: new AbortController().signal })
  await vi.dynamicImportSettled()
  await vi.runAllTimersAsync()
  expect(await vetting).toMatchObject({ objections: [], noPreview })
})

/** What one run of the engine may use. docs/preview.md lists these. */
export const limits = {
  gas: 30_000_000n,
  requests: 2_000,
  seconds: 30,
  frames: 20_000,
  traceBytes: 16_000_000,
} as const

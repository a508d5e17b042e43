import { isAtLeast, type Rules } from '../chain/families/family'

/** What one run of the engine may use. docs/preview.md lists these. */
export const limits = {
  gas: 30_000_000n,
  /** Under Amsterdam, where most of it can only pay for new state: the largest contract takes 100 million. */
  gasWithState: 150_000_000n,
  requests: 2_000,
  seconds: 30,
  frames: 20_000,
  /** Instructions whose path is kept. A longer run goes on without one. */
  steps: 5_000_000,
  /** For reading token balances before and after: some 5,000 reads of a plain token. */
  balanceJumps: 400_000,
  balanceRequests: 1_000,
  balanceRoundTrips: 12,
  traceBytes: 16_000_000,
} as const

export const maxGas = (rules: Rules): bigint => (isAtLeast(rules, 'amsterdam') ? limits.gasWithState : limits.gas)

export const nowInSeconds = (): bigint => BigInt(Math.floor(Date.now() / 1000))

/** Unix seconds as `2030-01-31T12:00:00Z`. Throws for a time that no `Date` holds. */
export const isoSeconds = (seconds: bigint): string =>
  new Date(Number(seconds) * 1000).toISOString().replace('.000', '')

import type { Family } from './family'

/** The currency's system contract, in whose name the chain logs every payment and fee. */
const CURRENCY = '0x0000000000000000000000000000000000001010'
const LOG_FEE_TRANSFER = '0x4dfe1bbbcf077ddc3e01291eea2d5c70c2b422b415d95645b9adcfd678cb1d63'

export const polygon: Family = {
  isOwnLog: ({ address }) => address === CURRENCY,
  isCurrencyToken: (token) => token === CURRENCY,
  feeLogs(_, { logs }) {
    const found = logs.filter(({ address, topics }) => address === CURRENCY && topics[0] === LOG_FEE_TRANSFER)
    return found.length > 0 ? [found] : undefined
  },
}

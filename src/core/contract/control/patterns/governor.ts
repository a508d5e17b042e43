import type { Pattern } from './pattern'

const TOKEN_GETTERS = ['token()', 'comp()', 'uni()']

/** OpenZeppelin's and Compound's governors, which act on a vote. */
export const governor: Pattern = async ({ address, reader }) => {
  const [settings, tokens] = await Promise.all([
    Promise.all(['votingDelay()', 'votingPeriod()', 'proposalThreshold()'].map((name) => reader.word(address, name))),
    Promise.all(TOKEN_GETTERS.map((name) => reader.address(address, name))),
  ])
  if (settings.includes(undefined)) return undefined
  const token = tokens.find(Boolean)
  return {
    kind: 'governor',
    notes: ['It acts on a vote. How many accounts it takes to win one was not checked.'],
    related: token && [{ name: 'Voting token', address: token }],
  }
}

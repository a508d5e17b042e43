import { isLocalChain } from '../../../../src/core/chain/networks/builtIn'
import type { Run } from './readRuns'
import { type Transaction, transactionsIn } from './transactions'

/**
 * Gives a function that names the later run which proves a transaction gone: on one chain a sender's nonce only rises.
 * Public chains are left out, since a local fork of one shares its id and must not hide what is really deployed.
 */
export function undoneByRestart(runs: readonly Run[]): (run: Run, transaction: Transaction) => Run | undefined {
  const lowestNonces = runs
    .filter(({ chainId }) => chainId !== undefined && isLocalChain(chainId))
    .map((run) => {
      const nonces = new Map<string | undefined, number>()
      for (const { status, sender, nonce } of transactionsIn(run)) {
        if (status !== 'unconfirmed') nonces.set(sender, Math.min(nonce, nonces.get(sender) ?? nonce))
      }
      return { run, nonces }
    })
  return ({ chainId, time }, { sender, nonce }) =>
    lowestNonces.find(
      ({ run, nonces }) => run.chainId === chainId && run.time > time && (nonces.get(sender) ?? Infinity) <= nonce,
    )?.run
}

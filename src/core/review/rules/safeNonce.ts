import type { Hash } from 'viem'
import { type Execution, findExecution } from '../../chain/safe/findExecution'
import { describeExecution } from '../../explain/describeProposal'
import { within } from '../../lib/within'
import { counted } from '../../lib/words'
import { type SafeDetails, safeTransaction } from '../envelopes/safeTransaction'
import { openedBy } from '../facts/facts'
import { atIndex, type Finding, type Rule } from './rule'
import { caution } from './warning'

/** The search takes dozens of requests on a long chain, and the warning stands without it. */
const SEARCH_WAIT_MS = 8000

function judgeNonce({ transaction, state }: SafeDetails, execution: Execution | undefined): Finding[] {
  const { nonce } = transaction
  if (!state || nonce === state.nonce) return []
  if (nonce > state.nonce) {
    const earlier = counted(nonce - state.nonce, 'transaction')
    return [{ note: `The Safe is at nonce ${state.nonce}. The preview leaves out the ${earlier} that must run first.` }]
  }
  const text = execution
    ? describeExecution(transaction, execution)
    : `This transaction, or another with nonce ${nonce}, has been executed. It cannot run now.`
  const data = { nonce, expected: state.nonce }
  return [caution('nonce', data, `Used nonce: the Safe is at nonce ${state.nonce}. ${text}`)]
}

/** Whether a Safe transaction's nonce is due, and what became of the transaction if the nonce is used. */
export const safeNonce: Rule<ReadonlyMap<Hash, Execution | undefined>> = {
  gather: {
    subject: 'which transaction used the Safe’s nonce',
    async run(facts, { network: { rpc, chainId } }) {
      const searches = openedBy(safeTransaction, facts).map(async ({ details: { transaction, state, hashes } }) => {
        const { nonce } = transaction
        const search =
          state && nonce < state.nonce && findExecution(rpc, { chainId, state, nonce, hash: hashes.digest })
        return [hashes.digest, search ? await within(SEARCH_WAIT_MS, search) : undefined] as const
      })
      return new Map(await Promise.all(searches))
    },
  },
  judge: (facts, _context, executions) =>
    openedBy(safeTransaction, facts).flatMap(({ details, index }) =>
      atIndex(index, judgeNonce(details, executions?.get(details.hashes.digest))),
    ),
}

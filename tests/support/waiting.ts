import { abiFromText } from '@/core/abi/serialization/parseAbi'
import { listingSummary, standingOf, whyIncomplete } from '@/core/contract/governance/describeWaiting'
import { encodeSubmission } from '@/core/contract/governance/encodeSubmission'
import { fetchGovernance } from '@/core/contract/governance/fetchGovernance'
import { listWaiting } from '@/core/contract/governance/listWaiting'
import { nextSteps } from '@/core/contract/governance/nextSteps'
import { abisOf } from '@/core/explain/abisOf'
import { reviewWaiting } from '@/core/review/reviewWaiting'
import { alice } from './chain'

/** Does with a governor or a timelock what its page and the queue do. Each `list` goes on from the last. */
export function driveGovernance(chain, network, { address, abi }) {
  const ownAbi = abiFromText(JSON.stringify(abi))
  let listing

  async function send({ data, value }) {
    const hash = await chain.client.sendTransaction({ account: alice, to: address, data, value })
    const { status } = await chain.client.waitForTransactionReceipt({ hash })
    if (status !== 'success') throw new Error('The step reverted.')
  }

  async function list(options = {}) {
    const governance = await fetchGovernance(network, address)
    listing = await listWaiting(network.rpc, governance, { previous: listing, ...options })
    const rows = listing.items.map((item) => {
      const steps = nextSteps(item, governance, ownAbi)
      return { ...item, ...standingOf(item, governance), steps, labels: steps.map(({ label }) => label) }
    })
    return {
      ...listing,
      rows,
      states: rows.map(({ state }) => state),
      summary: listingSummary(listing, ownAbi),
      gap: whyIncomplete(listing, ownAbi),
    }
  }

  return {
    list,
    async submit(actions, terms = {}) {
      const governance = await fetchGovernance(network, address)
      const all = { description: 'A proposal', delay: 0n, type: 0, ...terms }
      await send({ data: await encodeSubmission(network.rpc, governance, actions, all) })
    },
    async take(label, at = 0) {
      await send((await list()).rows[at].steps.find((step) => step.label === label))
    },
    async review(at = 0) {
      const { governance, items } = await list()
      const context = { network, known: abisOf([]), labelOf: () => undefined, unitOf: () => undefined }
      const [later] = await reviewWaiting(context, governance, items[at])
      return { ...later, kinds: later.warnings.map(({ kind }) => kind) }
    },
    async wait(seconds) {
      await chain.client.increaseTime({ seconds: Number(seconds) })
      await chain.client.mine({ blocks: 1 })
    },
  }
}

import 'fake-indexeddb/auto'
import { IDBFactory } from 'fake-indexeddb'
import fc from 'fast-check'
import { concat, encodeFunctionData } from 'viem'
import { afterAll, beforeAll, expect, test, vi } from 'vitest'
import { alice, contracts, startChain } from '../../support/chain'
import { noFaults } from '../../support/proxyFaults'
import { BEHAVIOURS, modelWallet } from './modelWallet'
import { openPage, stubBrowser } from './page'

const FORM_JOB = 2
const NEVER_RAN = ['rejected', 'notSent', 'reverted', 'cancelled']
const place = { chainId: 31337, ephemeral: false }

let chain
let jobs
let delegate

beforeAll(async () => {
  const { BatchAccount, Jobs } = contracts('tests/contracts/BatchAccount.sol')
  chain = await startChain()
  jobs = await chain.deploy(Jobs)
  delegate = await chain.deploy(BatchAccount)
  await chain.client.setCode({ address: alice, bytecode: concat(['0xef0100', delegate.address]) })
  await chain.client.mine({ blocks: 3 })
  await chain.client.setAutomine(false)
  stubBrowser()
})
afterAll(() => chain.stop())

const dataOf = (job) => encodeFunctionData({ abi: jobs.abi, functionName: 'run', args: [BigInt(job)] })

/** A careful user: they send again whatever is not Confirmed, unless Callboard warns that it was sent before. */
async function startWorld({ behaviours, queued, canTrace }) {
  vi.stubGlobal('indexedDB', new IDBFactory())
  const faults = noFaults()
  const wallet = modelWallet(chain, delegate.abi, behaviours)
  const isRepeat = ({ kind }) => kind === 'alreadySent'
  let beforeLastBlock
  let isFormBusy = false
  let page

  async function load() {
    page?.close()
    isFormBusy = false
    const own = await openPage({ url: chain.url, faults, wallet, account: alice, canTrace })
    own.runs.subscribe(() => {
      const run = own.runs.get().get('31337')
      if (run?.phase === 'asking') run.warnings.some(({ warning }) => isRepeat(warning)) ? run.stop() : run.proceed()
    })
    page = own
  }

  const entriesOf = (job) =>
    page
      .entries()
      .flatMap((entry) => page.entryCalls(entry).flatMap(({ data }) => (data === dataOf(job) ? [entry] : [])))

  function runQueue(mode) {
    const plan = page.unfinished(page.queuedCalls(place), page.network)
    const canBatch = plan.length > 1 && plan.every((call) => page.isSendable(call, page.network))
    void page.startRun({ ...page.sender, mode: canBatch ? mode : 'oneByOne', plan })
  }

  function sendForm() {
    if (isFormBusy || entriesOf(FORM_JOB).some(({ state }) => state === 'confirmed')) return
    const call = { chainId: 31337, from: alice, to: jobs.address, data: dataOf(FORM_JOB), value: 0n }
    const review = async ({ warnings }) => warnings.some(isRepeat) && Promise.reject(new Error('Not again.'))
    const options = { signal: new AbortController().signal, review, beforeAsking() {} }
    isFormBusy = true
    const done = () => {
      isFormBusy = false
    }
    page.sendRequest(page.sender, { kind: 'call', call, title: 'run' }, options).then(done, done)
  }

  const steps = {
    sendForm,
    sendOneByOne: () => runQueue('oneByOne'),
    sendTogether: () => runQueue('together'),
    reload: load,
    track: () => page.track(),
    approve: wallet.approve,
    speedUp: wallet.speedUp,
    cancel: wallet.cancel,
    sendElsewhere: wallet.sendElsewhere,
    async mine() {
      beforeLastBlock = await chain.client.snapshot()
      await chain.client.mine({ blocks: 1 })
    },
    async reorg() {
      if (!beforeLastBlock) return
      await chain.client.revert({ id: beforeLastBlock })
      beforeLastBlock = undefined
      await chain.client.request({ method: 'anvil_dropAllTransactions' })
      await chain.client.increaseTime({ seconds: 7 })
      await chain.client.mine({ blocks: 1 })
      await wallet.rebroadcast()
    },
    lag: () => Object.assign(faults, { lagBlocks: 2, lagWhen: undefined }),
    // One node of two behind a load balancer.
    lagSometimes: () => Object.assign(faults, { lagBlocks: 1, lagWhen: ({ method }) => method.length % 2 === 0 }),
    catchUp: () => Object.assign(faults, { lagBlocks: 0 }),
  }

  await load()
  const calls = queued.map((job, at) => ({
    id: `call-${at}`,
    to: jobs.address,
    data: dataOf(job),
    value: '0',
    attempts: [],
  }))
  await page.changeQueue(place, () => ({ calls }))
  return { steps, entriesOf, wallet, page: () => page }
}

const anyStep = fc.record({
  name: fc.constantFrom(
    ...['sendForm', 'sendOneByOne', 'sendOneByOne', 'sendTogether', 'mine', 'mine', 'mine', 'track', 'track', 'track'],
    ...['reload', 'approve', 'speedUp', 'cancel', 'sendElsewhere', 'reorg', 'lag', 'lagSometimes', 'catchUp'],
  ),
  /** A reload that cuts the step short after this many storage transactions. */
  cutAfter: fc.option(fc.nat(30), { freq: 2, nil: undefined }).map((count) => (count % 3 === 0 ? count : undefined)),
})

const anyStory = fc.record({
  behaviours: fc.array(fc.constantFrom(...BEHAVIOURS), { minLength: 1, maxLength: 5 }),
  // The same job can be queued twice, as two equal payments are.
  queued: fc.array(fc.constantFrom(0, 1), { minLength: 2, maxLength: 3 }),
  canTrace: fc.boolean(),
  story: fc.array(anyStep, { minLength: 8, maxLength: 24 }),
})

test('whatever the wallet, the node and the page do, no call runs twice unasked and no state contradicts the chain', async () => {
  const seen = new Set()
  const property = fc.asyncProperty(anyStory, async ({ story, ...setUp }) => {
    const clean = await chain.client.snapshot()
    const world = await startWorld(setUp)
    const { steps } = world
    try {
      for (const { name, cutAfter } of story) {
        await steps[name]()
        if (cutAfter !== undefined && name.startsWith('send')) {
          for (let count = 0; count < cutAfter; count++)
            await world.page().changeRecords('none', ['none'], () => undefined)
          const cut = world.page()
          cut.close()
          await cut.idle()
          await steps.reload()
        }
        await world.page().idle()
      }
      steps.catchUp()
      // Each round lets the queue send its next call.
      for (let round = 0; round < 5 || world.wallet.hasPrompt(); round++) {
        for (const name of ['approve', 'mine', 'track', 'track']) {
          await steps[name]()
          await world.page().idle()
        }
      }
      await steps.reload()
      for (const name of ['mine', 'track', 'track', 'track']) await steps[name]()

      for (const job of [0, 1, FORM_JOB]) {
        const runs = Number(await jobs.read('runs', [BigInt(job)]))
        const states = world.entriesOf(job).map(({ state }) => state)
        const asked = job === FORM_JOB ? 1 : setUp.queued.filter((each) => each === job).length
        const report = `job ${job} ran ${runs} times, with the states ${states}`
        expect(runs, report).toBeLessThanOrEqual(asked)
        expect(states.filter((state) => state === 'confirmed').length, report).toBe(runs)
        for (const state of states) seen.add(state)
      }
    } finally {
      world.page().close()
      await world.page().idle()
      await chain.client.revert({ id: clean })
      await chain.client.request({ method: 'anvil_dropAllTransactions' })
    }
  })
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 20),
    numRuns: Number(process.env.RUNS ?? 40),
    endOnFailure: true,
  })
  expect([...seen]).toEqual(expect.arrayContaining([...NEVER_RAN, 'confirmed', 'notFound']))
}, 600_000)

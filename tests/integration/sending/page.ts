import { vi } from 'vitest'
import { answer } from '../../support/proxyFaults'

const never = new Promise(() => {})

/** The little of a browser that the store needs. Tabs do not hear of each other. */
export function stubBrowser() {
  vi.stubGlobal(
    'BroadcastChannel',
    class {
      postMessage() {}
    },
  )
  vi.stubGlobal('window', { addEventListener() {} })
  vi.stubGlobal('location', { hash: '' })
}

/**
 * The store, the send sequence and the tracker as one page load has them, on the same IndexedDB as the last. Once it is
 * closed, nothing that it asked for is answered.
 */
export async function openPage({ url, faults, wallet, account, canTrace }) {
  vi.resetModules()
  const modules = await Promise.all([
    import('@/core/chain/networks/createNetwork'),
    import('@/core/chain/rpc/rpcError'),
    import('@/store/activity'),
    import('@/store/database'),
    import('@/store/queue'),
    import('@/wallet/queue/changes'),
    import('@/wallet/queue/progress'),
    import('@/wallet/queue/runs'),
    import('@/wallet/send/sendRequest'),
    import('@/wallet/signers/walletSigner'),
    import('@/wallet/tracking/trackEntry'),
  ])
  const app = Object.assign({}, ...modules)
  await app.openDatabase()
  app.abandonSigning()

  let isOpen = true
  let underWay = 0
  let started = 0
  async function whileOpen(work) {
    if (!isOpen) return never
    started++
    underWay++
    const [outcome] = await Promise.allSettled([work()])
    underWay--
    if (!isOpen) return never
    return outcome.status === 'fulfilled' ? outcome.value : Promise.reject(outcome.reason)
  }

  async function forward(request) {
    const body = JSON.stringify({ jsonrpc: '2.0', id: 1, ...request })
    return (await fetch(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body })).json()
  }
  const request = (method, params = []) =>
    whileOpen(async () => {
      const { result, error } = await answer(faults, { method, params }, forward)
      return error ? Promise.reject(app.toRpcError({ error })) : result
    })
  const currency = { symbol: 'ETH', decimals: 18, baseUnit: 'wei' }
  const config = { chainId: 31337, name: 'Local chain', currency, rpcUrls: [url], blockTime: 1, testnet: true }
  const network = { ...app.createNetwork(config), rpc: { request }, unavailable: canTrace ? {} : { preview: 'Off.' } }

  // An open prompt is not work under way, so the wallet gives it as a function.
  const provider = {
    async request(asked) {
      const result = await whileOpen(() => wallet.request(asked))
      return typeof result === 'function' ? result().then((late) => whileOpen(() => late)) : result
    },
  }
  const sender = {
    network,
    signer: app.walletSigner(network, provider, account, 'Wallet'),
    known: { forAddress: () => [] },
  }

  /** Waits until the page has nothing more to do without a person or a block. */
  async function idle() {
    for (let quiet = 0; quiet < 3; ) {
      const before = started
      await app.changeRecords('none', ['none'], () => undefined)
      await new Promise((resolve) => setTimeout(resolve, 1))
      quiet = underWay === 0 && started === before ? quiet + 1 : 0
    }
  }

  return {
    ...app,
    ...sender,
    sender,
    idle,
    entries: () => [...app.activity.get().values()],
    track: () => Promise.allSettled([...app.activity.get().keys()].map((id) => app.trackEntry(network, id, provider))),
    close() {
      isOpen = false
    },
  }
}

import { TronWeb } from 'tronweb'
import { keys } from './chain'
import { base58 } from './tronApi'

/** Runs in the page: TronLink's provider, passing every request to the test. */
function injectTronLink(isLegacy) {
  async function ask(method, argument) {
    const { result, error, address } = await window.testTronLink(method, argument)
    provider.tronWeb = address ? { defaultAddress: { base58: address }, trx } : false
    if (error) throw error
    return result
  }
  const trx = { sign: (transaction) => ask('sign', transaction), getBlockByNumber: (num) => ask('block', num) }
  const provider = { tronWeb: false, request: (request) => ask('request', request) }
  window.testTronLinkRefresh = () => ask('refresh')
  void ask('refresh')
  if (isLegacy) {
    window.tronLink = provider
    return
  }
  const detail = { info: { name: 'TronLink' }, provider }
  addEventListener('TIP6963:requestProvider', () =>
    dispatchEvent(new CustomEvent('TIP6963:announceProvider', { detail })),
  )
}

/**
 * TronLink as its published interface describes it, signing through TronWeb with anvil's keys. Each of `nodes`
 * is a network that it knows. Set `handlers[name] = (argument, usual) => …` for `sign` or a request's method.
 */
export class TestTronLink {
  key = keys[0]
  isConnected = false
  handlers = {}
  /** Every transaction that it was asked to sign. */
  prompts = []

  constructor(...nodes) {
    this.nodes = nodes
    this.node = nodes[0]
  }

  get address() {
    return this.isConnected && base58(this.key.account.address)
  }

  /** The provider, for a test without a page. */
  get tronWeb() {
    const trx = { sign: (transaction) => this.sign(transaction), getBlockByNumber: (num) => this.block(num) }
    return this.isConnected && { defaultAddress: { base58: this.address }, trx }
  }

  async install(context, { isLegacy = false } = {}) {
    this.context = context
    await context.exposeFunction('testTronLink', async (method, argument) => {
      const outcome = await this[method](argument).then(
        (result) => ({ result }),
        (error) => ({ error: error instanceof Error ? error.message : error }),
      )
      return { ...outcome, address: this.address }
    })
    await context.addInitScript(injectTronLink, isLegacy)
  }

  async refresh() {}

  async changeAccount(index) {
    this.key = keys[index]
    for (const page of this.context?.pages() ?? []) await page.evaluate(() => window.testTronLinkRefresh())
  }

  async block(num) {
    const block = await this.node.api.getblockbynum({ num })
    if (!block.blockID) throw new Error('Block not found')
    return block
  }

  async sign(transaction) {
    this.prompts.push(transaction)
    const tronWeb = new TronWeb({ fullHost: this.node.url })
    const usual = (given) => tronWeb.trx.sign(structuredClone(given), this.key.privateKey.slice(2))
    return this.handlers.sign ? this.handlers.sign(transaction, usual) : usual(transaction)
  }

  async request({ method, params }) {
    if (this.handlers[method]) return this.handlers[method](params)
    if (method === 'wallet_switchEthereumChain') {
      this.node = this.nodes.find(({ chainId }) => chainId === Number(params[0].chainId))
      return null
    }
    if (!/^(eth|tron)_requestAccounts$/.test(method)) return Promise.reject({ code: 4200, message: 'Unknown method' })
    this.isConnected = true
    return method === 'eth_requestAccounts' ? [this.address] : { code: 200 }
  }
}

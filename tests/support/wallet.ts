import { createWalletClient, http, numberToHex, publicActions } from 'viem'
import { foundry } from 'viem/chains'
import { keys } from './chain'

export const WALLET_NAME = 'Test Wallet'

export const walletError = (code, message, data?) => Object.assign(new Error(message), { code, data })
export const userRejection = () => walletError(4001, 'User rejected the request.')

/** Runs in the page: an EIP-6963 wallet, or an older one, that passes every request to the test. */
function announceWallet({ name, isLegacy }) {
  const listeners = new Map()
  const provider = {
    async request(request) {
      const { result, error } = await window.testWalletRequest(request)
      if (error) throw Object.assign(new Error(error.message), error)
      return result
    },
    on: (event, listener) => listeners.set(event, [...(listeners.get(event) ?? []), listener]),
    removeListener: (event, listener) =>
      listeners.set(
        event,
        (listeners.get(event) ?? []).filter((other) => other !== listener),
      ),
  }
  window.testWalletEmit = (event, value) => {
    for (const listener of listeners.get(event) ?? []) listener(value)
  }
  if (isLegacy) return Object.assign(window, { ethereum: provider })
  const icon = `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 8 8"><rect width="8" height="8" fill="teal"/></svg>')}`
  const detail = Object.freeze({
    info: { uuid: '7c1f3b52-0c55-4a0e-9d0b-0c7f3b1a6e11', name, icon, rdns: 'test.wallet' },
    provider,
  })
  const announce = () => window.dispatchEvent(new CustomEvent('eip6963:announceProvider', { detail }))
  window.addEventListener('eip6963:requestProvider', announce)
  announce()
}

/**
 * A wallet that signs with anvil's real keys and answers as MetaMask does. It lives in the test, so it outlasts reloads.
 * Set `handlers[method] = (params, usual) => …` to change an answer; `once` does so for one request.
 */
export class TestWallet {
  /** Chain id to node URL, for the chains that the wallet knows. */
  chains = new Map()
  /** Node URLs by chain id, for chains that the page may add: the URL that it gives is not reachable from here. */
  addable = {}
  account = keys[0].account
  /** What the page is told; differs from `account.address` when the wallet fronts for a Safe. */
  address = keys[0].account.address
  isConnected = false
  requests = []
  /** Each transaction as it was signed, with its hash. */
  sent = []
  handlers = {}

  constructor(context, chain) {
    this.context = context
    this.chainId = chain.chainId
    this.chains.set(chain.chainId, chain.url)
  }

  async install({ isLegacy = false } = {}) {
    await this.context.exposeFunction('testWalletRequest', (request) =>
      this.request(request).then(
        (result) => ({ result }),
        ({ code, message, data }) => ({ error: { code, message, data } }),
      ),
    )
    await this.context.addInitScript(announceWallet, { name: WALLET_NAME, isLegacy })
  }

  get client() {
    const transport = http(this.chains.get(this.chainId), { retryCount: 0 })
    return createWalletClient({ account: this.account, chain: { ...foundry, id: this.chainId }, transport }).extend(
      publicActions,
    )
  }

  requestsFor(method) {
    return this.requests.filter((request) => request.method === method)
  }

  once(method, handler) {
    this.handlers[method] = (params, usual) => {
      delete this.handlers[method]
      return handler(params, usual)
    }
  }

  /** Leaves the next request for `method` open, like a prompt, until the returned function approves it. */
  hold(method) {
    let approve = () => {}
    const approved = new Promise<void>((resolve) => {
      approve = resolve
    })
    this.once(method, (_, usual) => approved.then(usual))
    return approve
  }

  emit(event, value) {
    return Promise.all(
      this.context.pages().map((page) => page.evaluate(([e, v]) => window.testWalletEmit?.(e, v), [event, value])),
    )
  }

  /** `silently` leaves the page uninformed, as a wallet whose event is late would. */
  async changeAccount(index, { silently = false } = {}) {
    this.account = keys[index].account
    this.address = this.account.address
    if (!silently) await this.emit('accountsChanged', [this.address])
  }

  async changeChain(chainId, { silently = false } = {}) {
    this.chainId = chainId
    if (!silently) await this.emit('chainChanged', numberToHex(chainId))
  }

  /** Signs with the real key. As MetaMask does, it lets a transaction go whose gas cannot be estimated. */
  async signAndSend({ to, data, value = 0n, ...rest }) {
    const { client } = this
    const tx = { to, data, value: BigInt(value) }
    const gas = rest.gas ?? (await client.estimateGas({ ...tx, account: this.account.address }).catch(() => 1_000_000n))
    const prepared = await client.prepareTransactionRequest({ ...tx, ...rest, gas })
    const hash = await client.sendRawTransaction({
      serializedTransaction: await this.account.signTransaction(prepared),
    })
    this.sent.push({ ...prepared, hash })
    return hash
  }

  /** Sends the last transaction's nonce again at a higher price: a speed-up, or with changes, a replacement. */
  replaceLast(changes = {}) {
    const { to, data, value, nonce, gas, maxFeePerGas, maxPriorityFeePerGas } = this.sent.at(-1)
    const fees = { maxFeePerGas: maxFeePerGas * 2n, maxPriorityFeePerGas: maxPriorityFeePerGas * 2n }
    return this.signAndSend({ to, data, value, nonce, gas, ...fees, ...changes })
  }

  async request({ method, params }) {
    this.requests.push({ method, params })
    const usual = () => this.answer(method, params)
    return this.handlers[method] ? this.handlers[method](params, usual) : usual()
  }

  async answer(method, params) {
    switch (method) {
      case 'eth_chainId':
        return numberToHex(this.chainId)
      case 'eth_accounts':
        return this.isConnected ? [this.address.toLowerCase()] : []
      case 'eth_requestAccounts':
        this.isConnected = true
        return [this.address.toLowerCase()]
      case 'wallet_requestPermissions':
        this.isConnected = true
        return [
          { parentCapability: 'eth_accounts', caveats: [{ type: 'restrictReturnedAccounts', value: [this.address] }] },
        ]
      case 'wallet_revokePermissions':
        this.isConnected = false
        return null
      case 'wallet_switchEthereumChain':
        if (!this.chains.has(Number(params[0].chainId))) {
          throw walletError(
            4902,
            `Unrecognized chain ID "${params[0].chainId}". Try adding the chain using wallet_addEthereumChain first.`,
          )
        }
        await this.changeChain(Number(params[0].chainId))
        return null
      case 'wallet_addEthereumChain':
        this.chains.set(Number(params[0].chainId), this.addable[Number(params[0].chainId)])
        return null
      case 'personal_sign':
        return this.account.signMessage({ message: { raw: params[0] } })
      case 'eth_signTypedData_v4':
        return this.account.signTypedData(JSON.parse(params[1]))
      case 'wallet_watchAsset':
        return true
      case 'eth_sendTransaction': {
        const [{ from, chainId, to, data, value }] = params
        if (!this.isConnected || from.toLowerCase() !== this.address.toLowerCase()) {
          throw walletError(4100, 'The requested account and/or method has not been authorized by the user.')
        }
        if (chainId && Number(chainId) !== this.chainId)
          throw walletError(-32602, 'Invalid transaction params: chainId must match the connected chainId')
        return this.signAndSend({ to, data, value }).catch((error) => {
          throw walletError(-32603, 'Internal JSON-RPC error.', { code: error.walk().code, message: error.details })
        })
      }
      default:
        if (method.startsWith('wallet_'))
          throw walletError(-32601, `The method "${method}" does not exist / is not available.`)
        return this.client.request({ method, params })
    }
  }
}

import { once } from 'node:events'
import { createServer } from 'node:http'
import { createRequire } from 'node:module'
import { json } from 'node:stream/consumers'
import { expect } from '@playwright/test'
import { numberToHex } from 'viem'
import { keys } from '../../support/chain'
import { batchMiddleware } from './batchMiddleware'
import { bundleInpage } from './bundleInpage'
import { NETWORK_CLIENT_ID, startControllers } from './controllers'

const require = createRequire(import.meta.url)
const { createWalletMiddleware, providerAsMiddleware } = require('@metamask/eth-json-rpc-middleware')
const { createAsyncMiddleware, JsonRpcEngine } = require('@metamask/json-rpc-engine')
const { providerErrors, rpcErrors } = require('@metamask/rpc-errors')

/** What the extension's own code answers, which no package holds. A site that asks to connect is let in. */
function extensionMiddleware(chain, address, permitted) {
  const connect = () => {
    permitted.add(address)
    return [address]
  }
  const methods = {
    metamask_getProviderState: () => ({
      accounts: [...permitted],
      chainId: numberToHex(chain.chainId),
      networkVersion: String(chain.chainId),
      isConnected: true,
    }),
    eth_requestAccounts: connect,
    wallet_requestPermissions: () => [
      { parentCapability: 'eth_accounts', caveats: [{ type: 'restrictReturnedAccounts', value: connect() }] },
    ],
  }
  return createAsyncMiddleware(async ({ method }, response, next) => {
    if (method in methods) response.result = methods[method]()
    else if (method.startsWith('wallet_')) throw rpcErrors.methodNotFound()
    else await next()
  })
}

/** Serves the engine to pages on loopback, and notes each request with its response. */
async function serve(engine, exchanges) {
  const server = createServer(async (incoming, outgoing) => {
    const request = await json(incoming)
    const response = await engine.handle({ ...request, origin: incoming.headers.origin })
    exchanges.push({ request, response })
    outgoing.writeHead(200, { 'access-control-allow-origin': '*' }).end(JSON.stringify(response))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return server
}

/**
 * MetaMask without its screens. Put `script` in a page of any browser; the other members press the wallet's buttons.
 * It lives in the test, so it outlasts reloads.
 *
 * `walletHooks(controllers)` gives more options for MetaMask's wallet middleware, such as `processPersonalMessage`.
 * With `upgradeTo`, the address of a smart account's code, it takes EIP-5792's batches too.
 * `approve` and `reject` answer any prompt that goes through the approval controller.
 */
export async function startMetaMask(chain, { key = keys[0], walletHooks = () => ({}), upgradeTo } = {}) {
  const permitted = new Set()
  const getAccounts = async () => [...permitted]
  const controllers = await startControllers({ chain, key, getPermittedAccounts: getAccounts, upgradeTo })
  const { approvals, transactions, provider, blockTracker } = controllers

  async function processTransaction(params, { method, origin }) {
    // MetaMask takes nonces and fees from the last block that it saw, and a test is quicker than its polling.
    await blockTracker.checkForLatestBlock()
    const { result } = await transactions.addTransaction(params, { method, origin, networkClientId: NETWORK_CLIENT_ID })
    return result
  }
  const engine = new JsonRpcEngine()
  if (upgradeTo) engine.push(batchMiddleware(controllers, getAccounts))
  engine.push(extensionMiddleware(chain, key.account.address.toLowerCase(), permitted))
  engine.push(createWalletMiddleware({ getAccounts, processTransaction, ...walletHooks(controllers) }))
  engine.push(providerAsMiddleware(provider))
  const exchanges = []
  const server = await serve(engine, exchanges)
  const url = `http://127.0.0.1:${server.address().port}/`

  const prompts = () => Object.values(approvals.state.pendingApprovals)
  async function prompt() {
    await expect.poll(prompts, { message: 'MetaMask shows one prompt', intervals: [50] }).toHaveLength(1)
    return prompts()[0]
  }
  const newest = () => transactions.state.transactions.at(-1)

  return {
    url,
    script: await bundleInpage(url),
    controllers,
    prompt,
    prompts,
    /** What the page has been told in answer to this method, oldest first. */
    responsesTo: (method) =>
      exchanges.filter(({ request }) => request.method === method).map(({ response }) => response),
    /** Confirms the prompt and waits until the wallet has acted on it, well or not. Gives its newest transaction. */
    async approve() {
      const { id, expectsResult } = await prompt()
      await approvals.accept(id, undefined, { waitForResult: expectsResult }).catch(() => {})
      return newest()
    },
    reject: async () => approvals.reject((await prompt()).id, providerErrors.userRejectedRequest()),
    async speedUp({ id }) {
      await transactions.speedUpTransaction(id)
      return newest()
    },
    async cancel({ id }) {
      await transactions.stopTransaction(id)
      return newest()
    },
    async stop() {
      server.closeAllConnections()
      await once(server.close(), 'close')
      await controllers.stop()
    },
  }
}

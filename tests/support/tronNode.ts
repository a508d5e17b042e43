import { once } from 'node:events'
import { createServer } from 'node:http'
import { json } from 'node:stream/consumers'
import { startChain } from './chain'
import { TronApi } from './tronApi'
import { answerJsonRpc } from './tronJsonRpc'

export const TRON = 728126428
export const SHASTA = 2494104990
export const NILE = 3448148188

const CORS = { 'access-control-allow-origin': '*', 'access-control-allow-headers': '*' }

/**
 * A stand-in for java-tron on loopback: its documented JSON-RPC and HTTP API in front of an anvil, where a wei is a sun
 * and gas is energy. Set `handlers[method] = (params, usual) => …` to change an answer; one that throws drops the
 * connection.
 */
export async function startTronNode(chainId = TRON) {
  const chain = await startChain({
    chainId,
    flags: ['--base-fee', '0', '--gas-price', '0', '--disable-min-priority-fee', '--auto-impersonate'],
  })
  const api = new TronApi(chain)
  const handlers = {}
  const requests = []

  function answer(method, params, usual) {
    requests.push({ method, params })
    return handlers[method] ? handlers[method](params, usual) : usual(params)
  }

  async function respond(path, body) {
    if (path !== '/jsonrpc') return answer(path.slice(1), body, (params) => api[path.split('/').at(-1)](params))
    if (Array.isArray(body)) return Promise.all(body.map((call) => respond(path, call)))
    const reply = await answer(body.method, body.params, (params) => answerJsonRpc(api, body.method, params))
    return reply.Error ? reply : { jsonrpc: '2.0', id: body.id, ...reply }
  }

  const server = createServer(async (request, response) => {
    if (request.method !== 'POST') return response.writeHead(204, CORS).end()
    try {
      const reply = await respond(request.url, await json(request))
      response.writeHead(200, CORS).end(JSON.stringify(reply))
    } catch {
      response.destroy()
    }
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')

  return {
    chainId,
    url: `http://127.0.0.1:${server.address().port}`,
    chain,
    api,
    handlers,
    requestsFor: (method) => requests.filter((request) => request.method === method),
    /** Deploys a contract and stores its ABI with it, as a TRON deployment does. */
    async deploy(name, artifact) {
      const contract = await chain.deploy(artifact, [], { gasPrice: 0n })
      api.contracts.set(contract.address.toLowerCase(), { name, abi: artifact.abi })
      return contract
    },
    async stop() {
      server.close().closeAllConnections()
      await chain.stop()
    },
  }
}

/** Answers a TronGrid host from the stand-in. Gives the API keys that the page has sent. */
export async function routeTronGrid(context, host, node) {
  const keys = new Set()
  await context.route(`https://${host}/**`, async (route) => {
    const request = route.request()
    keys.add(request.headers()['tron-pro-api-key'])
    const url = `${node.url}${new URL(request.url()).pathname}`
    const body = await fetch(url, { method: 'POST', body: request.postData() })
      .then((response) => response.text())
      .catch(() => undefined)
    await (body ? route.fulfill({ headers: CORS, body }) : route.abort())
  })
  return keys
}

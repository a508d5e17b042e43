import { toEventSelector, toFunctionSelector } from 'viem'

/**
 * Sourcify, its signature service and Etherscan, in their documented shapes. Fill `sourcify` and `etherscan` with
 * artifacts by address, and `signatures` with text. `override(url)` may give `{ status, json }` or `'unreachable'`.
 */
export function mockLookups() {
  const mock = {
    sourcify: {},
    etherscan: {},
    signatures: [],
    key: 'GOODKEY123',
    override: undefined,
    asked: [],
    answer,
  }
  const notOk = (result) => ({ status: 200, json: { status: '0', message: 'NOTOK', result } })

  function sourcify({ pathname }) {
    const [chainId, address] = pathname.split('/').slice(-2)
    const found = mock.sourcify[address]
    const match = found ? 'exact_match' : null
    const base = { match, creationMatch: match, runtimeMatch: match, chainId, address }
    if (!found) return { status: 404, json: base }
    const { abi, contractName: name, storageLayout = null } = found
    return { status: 200, json: { ...base, abi, compilation: { name }, storageLayout } }
  }

  function etherscan({ searchParams }) {
    if (searchParams.get('apikey') !== mock.key) return notOk('Invalid API Key')
    const found = mock.etherscan[searchParams.get('address')]
    const ABI = found ? JSON.stringify(found.abi) : 'Contract source code not verified'
    const result = [{ SourceCode: '', ABI, ContractName: found?.contractName ?? '', Proxy: '0', Implementation: '' }]
    return { status: 200, json: { status: '1', message: 'OK', result } }
  }

  function signatures({ searchParams }) {
    const found = (kind, hashOf, miss) =>
      (searchParams.get(kind)?.split(',') ?? []).map((hash) => {
        const names = mock.signatures.filter((text) => hashOf(text) === hash)
        return [
          hash,
          names.length > 0 ? names.map((name) => ({ name, filtered: false, hasVerifiedContract: true })) : miss,
        ]
      })
    const result = {
      function: Object.fromEntries(found('function', toFunctionSelector, null)),
      event: Object.fromEntries(found('event', toEventSelector, [])),
    }
    return { status: 200, json: { ok: true, result } }
  }

  function answer(address) {
    const url = new URL(address)
    mock.asked.push(url)
    const service = { 'sourcify.dev': sourcify, 'api.etherscan.io': etherscan, 'api.4byte.sourcify.dev': signatures }
    return mock.override?.(url) ?? service[url.host](url)
  }

  return mock
}

export async function routeLookups(context) {
  const mock = mockLookups()
  await context.route(/^https:\/\/([\w.]*sourcify\.dev|api\.etherscan\.io)\//, (route) => {
    const reply = mock.answer(route.request().url())
    if (reply === 'unreachable') return route.abort()
    return route.fulfill({ ...reply, headers: { 'access-control-allow-origin': '*' } })
  })
  return mock
}

/** The hosts, other than loopback and `rpcHost`, that the page has tried to reach. */
export function outsideHosts(context, rpcHost = /^$/) {
  const hosts = []
  context.on('request', (request) => {
    const { protocol, hostname } = new URL(request.url())
    if (protocol.startsWith('http') && hostname !== '127.0.0.1' && !rpcHost.test(hostname)) hosts.push(hostname)
  })
  return hosts
}

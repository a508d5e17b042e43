import type { Network, NetworkConfig } from '../chain/network'
import { builtInNetworks, LOCAL_CHAIN_ID } from '../chain/networks/builtIn'
import { createNetwork } from '../chain/networks/createNetwork'
import { createHttpClient, type HttpClient } from '../chain/rpc/httpClient'
import { RpcError } from '../chain/rpc/rpcError'
import { createTransport } from '../chain/rpc/transport'
import { isTron } from '../chain/tron/chains'
import { InputError } from '../contract/readInput'
import { quoted } from '../lib/words'
import { onChain, type Provider, providerClient, type ViemClient, viemClient } from './providerClient'

export interface ConnectOptions {
  /** Without one, the built-in RPCs of `chain`. */
  rpcUrl?: string
  /** A viem client, in place of `rpcUrl`. Its transport carries every request. */
  client?: ViemClient
  /** An EIP-1193 provider, in place of `rpcUrl`. It is never asked for accounts or signatures. */
  provider?: Provider
  /** An id, or a built-in network's name. A given node is checked against it. With no option, the local chain is used. */
  chain?: number | string
}

const TIMEOUT_SECONDS = 30
/** Foundry's names, where they differ from the networks' own. */
const ALIASES = new Map(Object.entries({ mainnet: 1, optimism: 10, bsc: 56, arbitrum: 42161, anvil: LOCAL_CHAIN_ID }))

const slug = (name: string): string => name.toLowerCase().replace(/[ _]/g, '-')
const builtIn = (id: number): NetworkConfig | undefined => builtInNetworks.find(({ chainId }) => chainId === id)

export function readChainId(chain: number | string): number {
  const text = slug(String(chain))
  if (/^[1-9]\d{0,14}$/.test(text)) return Number(text)
  const id = ALIASES.get(text) ?? builtInNetworks.find(({ name }) => slug(name) === text)?.chainId
  if (id) return id
  const names = builtInNetworks.map(({ name }) => slug(name)).join(', ')
  throw new InputError(`No chain is named ${quoted(text)}. Give its id, or one of ${names}.`)
}

async function askChainId(client: HttpClient): Promise<number> {
  const timeout = AbortSignal.timeout(TIMEOUT_SECONDS * 1000)
  const answer = await client.call({ method: 'eth_chainId' }, timeout).catch((error: unknown) => {
    throw timeout.aborted
      ? new RpcError('timeout', `${client.host} did not answer within ${TIMEOUT_SECONDS} seconds.`)
      : error
  })
  if (Number.isSafeInteger(Number(answer)) && Number(answer) > 0) return Number(answer)
  throw new RpcError('other', `${client.host} did not answer with a chain id.`)
}

/** The client for the node that the options name, if they name one. */
function clientFor({ rpcUrl, client, provider }: ConnectOptions): HttpClient | undefined {
  if ([rpcUrl, client, provider].filter((given) => given !== undefined).length > 1)
    throw new InputError('Give only one of rpcUrl, client and provider.')
  if (rpcUrl !== undefined) {
    // The URL is left out of the message, since it may hold a key.
    if (!/^https?:\/\//i.test(rpcUrl) || !URL.canParse(rpcUrl))
      throw new InputError('The RPC URL must be a whole http:// or https:// address.')
    return createHttpClient(rpcUrl)
  }
  if (typeof client?.request === 'function') return viemClient(client)
  if (typeof provider?.request === 'function') return providerClient(provider)
  return undefined
}

function unlistedChain(chainId: number, chain?: ViemClient['chain']): Omit<NetworkConfig, 'rpcUrls'> {
  const { symbol = 'ETH', decimals = 18 } = chain?.nativeCurrency ?? {}
  const currency = { symbol, decimals, baseUnit: 'wei' }
  return { chainId, name: chain?.name ?? `chain ${chainId}`, currency, blockTime: 2, testnet: false }
}

/** A network whose node is known to be down. Every request fails at once, with `cause`. */
export function offlineNetwork(chainId: number, cause: RpcError): Network {
  const network = createNetwork({ ...(builtIn(chainId) ?? unlistedChain(chainId)), rpcUrls: [] })
  return { ...network, rpc: { request: () => Promise.reject(cause) } }
}

/** A network for code that has no saved settings. */
export async function connect(options: ConnectOptions = {}): Promise<Network> {
  const { rpcUrl, client, chain } = options
  const wanted = chain === undefined ? undefined : readChainId(chain)
  const node = clientFor(options)
  if (!node) {
    // `window.ethereum` is undefined without a wallet, and that must not mean the local chain.
    if ('client' in options || 'provider' in options)
      throw new InputError('The client or provider is missing, or has no request function.')
    const config = builtIn(wanted ?? LOCAL_CHAIN_ID)
    if (!config) throw new InputError(`Chain ${wanted} has no built-in RPC. Give an RPC URL.`)
    return createNetwork(config)
  }
  const chainId = await askChainId(node)
  const other = [wanted, client?.chain?.id].find((id) => id !== undefined && id !== chainId)
  if (other) throw new InputError(`The RPC serves chain ${chainId}, not chain ${other}.`)
  const config = builtIn(chainId) ?? unlistedChain(chainId, client?.chain)
  if (rpcUrl !== undefined) return createNetwork({ ...config, rpcUrls: [rpcUrl] })

  if (isTron(chainId)) throw new InputError('TRON needs its HTTP API beside JSON-RPC. Give an RPC URL.')
  const checked = client?.transport?.url ? node : onChain(node, chainId)
  const rpc = createTransport({ urls: [node.host], chainId, connect: () => checked })
  return { ...createNetwork({ ...config, rpcUrls: [] }), rpc }
}

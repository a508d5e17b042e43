import type { Network, NetworkConfig } from '../chain/network'
import { builtInNetworks, LOCAL_CHAIN_ID } from '../chain/networks/builtIn'
import { createNetwork } from '../chain/networks/createNetwork'
import { createHttpClient } from '../chain/rpc/httpClient'
import { RpcError } from '../chain/rpc/rpcError'
import { InputError } from '../contract/readInput'
import { quoted } from '../lib/words'

export interface ConnectOptions {
  /** Without one, the built-in RPCs of `chain`. */
  rpcUrl?: string
  /** An id, or a built-in network's name. With `rpcUrl` it is checked; with neither, the local chain is used. */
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

async function askChainId(url: string): Promise<number> {
  // The URL is left out of the message, since it may hold a key.
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url))
    throw new InputError('The RPC URL must be a whole http:// or https:// address.')
  const client = createHttpClient(url)
  const timeout = AbortSignal.timeout(TIMEOUT_SECONDS * 1000)
  const answer = await client.call({ method: 'eth_chainId' }, timeout).catch((error: unknown) => {
    throw timeout.aborted
      ? new RpcError('timeout', `${client.host} did not answer within ${TIMEOUT_SECONDS} seconds.`)
      : error
  })
  if (Number.isSafeInteger(Number(answer)) && Number(answer) > 0) return Number(answer)
  throw new RpcError('other', `${client.host} did not answer with a chain id.`)
}

/** A network for code that has no saved settings. */
export async function connect({ rpcUrl, chain }: ConnectOptions = {}): Promise<Network> {
  const wanted = chain === undefined ? undefined : readChainId(chain)
  if (rpcUrl === undefined) {
    const config = builtIn(wanted ?? LOCAL_CHAIN_ID)
    if (!config) throw new InputError(`Chain ${wanted} has no built-in RPC. Give an RPC URL.`)
    return createNetwork(config)
  }
  const chainId = await askChainId(rpcUrl)
  if (wanted !== undefined && wanted !== chainId)
    throw new InputError(`The RPC serves chain ${chainId}, not chain ${wanted}.`)
  const currency = { symbol: 'ETH', decimals: 18, baseUnit: 'wei' }
  const config = builtIn(chainId) ?? { chainId, name: `chain ${chainId}`, currency, blockTime: 2, testnet: false }
  return createNetwork({ ...config, rpcUrls: [rpcUrl] })
}

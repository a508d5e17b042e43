import { formatUnits, parseUnits } from 'viem'
import type { NetworkConfig } from '@/core/chain/network'
import { createNetwork } from '@/core/chain/networks/createNetwork'
import { createHttpClient } from '@/core/chain/rpc/httpClient'
import { MAX_FEE_LIMIT } from '@/core/chain/tron/feeLimit'
import { errorMessage } from '@/core/lib/errorMessage'
import { chainIdIn } from './searchChains'

const NO_RPC_URL = 'Give at least one RPC URL.'
const TRX_DECIMALS = 6
const CHAIN_ID_TIMEOUT_MS = 10_000

export interface NetworkForm {
  name: string
  chainId: string
  rpcUrls: string
  symbol: string
  decimals: string
  explorerUrl: string
  /** These three are TRON's. */
  apiUrl: string
  apiKey: string
  feeLimit: string
}

export type NetworkProblems = Partial<Record<keyof NetworkForm, string>>

export function toForm(config: Partial<NetworkConfig>, apiKey = ''): NetworkForm {
  return {
    name: config.name ?? '',
    chainId: config.chainId?.toString() ?? '',
    rpcUrls: config.rpcUrls?.join('\n') ?? '',
    symbol: config.currency?.symbol ?? 'ETH',
    decimals: String(config.currency?.decimals ?? 18),
    explorerUrl: config.explorerUrl ?? '',
    apiUrl: config.apiUrl ?? '',
    apiKey,
    feeLimit: config.fixedFeeLimit ? formatUnits(BigInt(config.fixedFeeLimit), TRX_DECIMALS) : '',
  }
}

/** A private chain may share its id with a public one. Once the form describes another chain, that one's explorer goes. */
export function withoutStraySuggestion(form: NetworkForm, suggested?: NetworkConfig): NetworkForm {
  if (!suggested || form.explorerUrl !== suggested.explorerUrl) return form
  const isRenamed = !form.name.toLowerCase().includes(suggested.name.toLowerCase())
  const isOther = isRenamed && !suggested.rpcUrls.some((url) => form.rpcUrls.includes(url))
  return isOther || Number(form.chainId) !== suggested.chainId ? { ...form, explorerUrl: '' } : form
}

function urlProblem(text: string): string | undefined {
  if (!/^https?:\/\//i.test(text) || !URL.canParse(text)) return `“${text}” is not an http:// or https:// URL.`
  return undefined
}

/** In sun; `undefined` for text that is no possible limit. */
function readFeeLimit(text: string): number | undefined {
  const digits = /^(\d{1,5}(?:\.\d{1,6})?) *(?:TRX)?$/i.exec(text.trim())?.[1]
  const limit = digits ? parseUnits(digits, TRX_DECIMALS) : 0n
  return limit > 0n && limit <= MAX_FEE_LIMIT ? Number(limit) : undefined
}

/** The network that a form describes, or what is wrong with its text. `base` is the network being edited. */
export function readForm(
  form: NetworkForm,
  base: NetworkConfig | undefined,
  existing: ReadonlyMap<number, NetworkConfig>,
  suggested?: NetworkConfig,
): { config: NetworkConfig } | { problems: NetworkProblems } {
  const [name, symbol, explorerUrl] = [form.name.trim(), form.symbol.trim(), form.explorerUrl.trim()]
  const rpcUrls = form.rpcUrls.split(/\s+/).filter(Boolean)
  const chainId = /^(\d+|0x[\da-f]+)$/i.test(form.chainId.trim()) ? Number(form.chainId) : 0
  const decimals = /^\d+$/.test(form.decimals.trim()) ? Number(form.decimals) : -1
  const [apiUrl, fixedFeeLimit] = [form.apiUrl.trim(), readFeeLimit(form.feeLimit)]
  const known = base ?? (suggested?.chainId === chainId ? suggested : undefined)
  const clash = base ? undefined : existing.get(chainId)

  const problems: NetworkProblems = {
    name: name ? undefined : 'Give the network a name.',
    chainId:
      chainId < 1 || !Number.isSafeInteger(chainId)
        ? 'A chain id is a whole number from 1 up.'
        : clash && `Chain ${chainId} is already set up as ${clash.name}. Edit that network instead.`,
    rpcUrls: rpcUrls.length === 0 ? NO_RPC_URL : rpcUrls.map(urlProblem).find(Boolean),
    symbol: /^[\d@]?[A-Za-z][\w.-]{0,11}$/.test(symbol)
      ? undefined
      : 'A symbol is up to 12 letters and digits, such as ETH.',
    decimals: decimals >= 0 && decimals <= 36 ? undefined : 'Decimals are a whole number from 0 to 36.',
    explorerUrl: explorerUrl ? urlProblem(explorerUrl) : undefined,
    apiUrl: apiUrl ? urlProblem(apiUrl) : undefined,
    apiKey: /^[\w-]*$/.test(form.apiKey.trim()) ? undefined : 'A key has only letters, digits and hyphens.',
    feeLimit:
      form.feeLimit.trim() && !fixedFeeLimit ? 'A fee limit is from 0.000001 to 15000 TRX, without commas.' : undefined,
  }
  if (Object.values(problems).some(Boolean)) return { problems }
  return {
    config: {
      chainId,
      name,
      currency: { symbol, decimals, baseUnit: base?.currency.baseUnit ?? 'wei' },
      rpcUrls,
      apiUrl: apiUrl || undefined,
      fixedFeeLimit,
      explorerUrl: explorerUrl || undefined,
      blockTime: known?.blockTime ?? 2,
      testnet: known?.testnet ?? true,
    },
  }
}

/** The chain id that the form's first RPC URL gives, for a form that has none. */
export async function askChainId(form: NetworkForm): Promise<{ chainId: string } | { problem: string }> {
  const [url = ''] = form.rpcUrls.trim().split(/\s+/)
  const problem = url ? urlProblem(url) : NO_RPC_URL
  if (problem) return { problem }
  const client = createHttpClient(url)
  const timeout = AbortSignal.timeout(CHAIN_ID_TIMEOUT_MS)
  try {
    const chainId = chainIdIn(String(await client.call({ method: 'eth_chainId' }, timeout)))
    return chainId ? { chainId: String(chainId) } : { problem: `${client.host} did not answer with a chain id.` }
  } catch (error) {
    return { problem: timeout.aborted ? `${client.host} did not answer in time.` : errorMessage(error) }
  }
}

/** Asks each RPC URL that is new for its chain id, and names the first that is wrong or silent. */
export async function checkRpcUrls(
  config: NetworkConfig,
  alreadyKnown: readonly string[],
  apiKey?: string,
): Promise<string | undefined> {
  const checks = config.rpcUrls
    .filter((url) => !alreadyKnown.includes(url))
    // The transport itself refuses an endpoint that serves another chain.
    .map((url) => createNetwork({ ...config, rpcUrls: [url] }, apiKey).rpc.request('eth_chainId'))
  return Promise.all(checks).then(() => undefined, errorMessage)
}

/** Asks a new HTTP API for its first block, whose id ends in the chain id. */
export async function checkApiUrl(
  config: NetworkConfig,
  alreadyKnown: string | undefined,
  apiKey?: string,
): Promise<string | undefined> {
  if (!config.apiUrl || config.apiUrl === alreadyKnown) return undefined
  const { rpc } = createNetwork(config, apiKey)
  return rpc.request<{ blockID?: unknown }>('wallet/getblockbynum', [{ num: 0 }]).then(({ blockID }) => {
    const chainId = Number(`0x${String(blockID).slice(-8)}`)
    if (chainId === config.chainId) return undefined
    return chainId ? `It serves chain ${chainId}, not chain ${config.chainId}.` : 'It did not answer as a TRON node.'
  }, errorMessage)
}

import { SELECTORS } from '../../abi/known/selectors'
import type { Call } from '../call'
import type { Explorer, Network, NetworkConfig } from '../network'
import type { HttpClient } from '../rpc/httpClient'
import { createTransport } from '../rpc/transport'
import { tronAddressFormat } from './address'
import { TRON_CHAIN_ID } from './chains'
import { feeLimitFor } from './feeLimit'

const USDT = '0xa614f803b6fd780986a42c78ec9c7f77e6ded13c'

const unavailable: Network['unavailable'] = {
  pastBlocks: 'TRON nodes keep only the latest state, so past blocks cannot be read.',
  preview: 'TRON calls cannot be previewed or traced: Callboard runs Ethereum’s virtual machine, and TRON’s differs.',
  rehearsal: 'TRON cannot be rehearsed: Callboard runs Ethereum’s virtual machine, and TRON’s differs.',
  deploy: 'Callboard cannot deploy on TRON, which has its own compiler and kind of transaction for that.',
  copyAsCode: 'cast, viem and ethers cannot send on TRON, so there is no code to copy.',
  ens: 'ENS names do not work on TRON. Give the T… address itself.',
  nonces: 'TRON has no nonces, so a transaction cannot be sped up or cancelled. One that is not mined expires.',
}

function tronscanAt(url: string): Explorer {
  const base = url.replace(/[/#]+$/, '')
  return {
    addressUrl: (address) => `${base}/#/address/${tronAddressFormat.format(address)}`,
    transactionUrl: (hash) => `${base}/#/transaction/${hash.slice(2)}`,
  }
}

/** USDT's `transfer` lacks a return statement; it reverts when it fails. */
function returnsFalseOnSuccess({ chainId, to, data }: Call): boolean {
  return chainId === TRON_CHAIN_ID && to?.toLowerCase() === USDT && data.startsWith(SELECTORS.transfer)
}

/** The part of TRON that lists and links need at once. Whatever talks to a node loads when it is first used. */
export function createTronNetwork(config: NetworkConfig, maxHeadAge?: number, apiKey?: string): Network {
  function connect(url: string): HttpClient {
    let client: HttpClient | undefined
    async function load(): Promise<HttpClient> {
      const { createTronClient } = await import('./client')
      client ??= createTronClient(url, { apiUrl: config.apiUrl, apiKey })
      return client
    }
    return {
      host: new URL(url).host,
      call: async (...request) => (await load()).call(...request),
      batch: async (...requests) => (await load()).batch(...requests),
    }
  }
  const rpc = createTransport({ urls: config.rpcUrls, chainId: config.chainId, maxHeadAge, connect })

  return {
    ...config,
    key: String(config.chainId),
    rpc,
    addressFormat: tronAddressFormat,
    explorer: config.explorerUrl ? tronscanAt(config.explorerUrl) : undefined,
    signing: 'tronlink',
    ephemeral: false,
    fetchAbi: async (address) => (await import('./contractAbi')).fetchContractAbi(rpc, address),
    estimateFee: async (call, options) => (await import('./estimateFee')).estimateFee(rpc, call, options),
    feeLimit: (fee) => feeLimitFor(fee, config.fixedFeeLimit),
    returnsFalseOnSuccess,
    gasName: 'energy',
    formatHash: (hash) => hash.slice(2),
    unavailable,
  }
}

import type { Address } from 'viem'
import { tronAddressFormat } from '@/core/chain/tron/address'
import type { TronBlock } from '@/core/chain/tron/buildTransaction'
import { valueAt } from '@/core/lib/json'
import type { WalletProvider } from '../signers/signer'
import { asWalletCall, toWalletError, WalletError } from '../signers/walletError'

interface TronWeb {
  defaultAddress?: { base58?: string | false }
  trx: {
    sign(transaction: object): Promise<unknown>
    getBlockByNumber(block: number): Promise<{ blockID: string; block_header: { raw_data: { timestamp?: number } } }>
  }
}

export interface TronLink extends WalletProvider {
  /** `false` until the site is connected, and another object after each change of network. */
  tronWeb?: TronWeb | false
}

const injected = globalThis as { tron?: TronLink; tronLink?: TronLink }

/** By TIP-6963, where other wallets cannot take its place, or else as older versions inject it. */
export function findTronLink(): TronLink | undefined {
  let announced: TronLink | undefined
  const listen = (event: Event): void => {
    const { detail } = event as CustomEvent<{ provider: TronLink }>
    if (valueAt(detail, 'info', 'name') === 'TronLink') announced = detail.provider
  }
  addEventListener('TIP6963:announceProvider', listen)
  dispatchEvent(new Event('TIP6963:requestProvider'))
  removeEventListener('TIP6963:announceProvider', listen)
  return announced ?? injected.tron ?? injected.tronLink
}

const locked = (): WalletError =>
  new WalletError('disconnected', 'TronLink is locked or no longer connected. Open it, then connect again.')

export function tronWebOf(tronLink: TronLink): TronWeb {
  if (tronLink.tronWeb && accountOf(tronLink)) return tronLink.tronWeb
  throw locked()
}

export function accountOf({ tronWeb }: TronLink): Address | undefined {
  const text = tronWeb ? tronWeb.defaultAddress?.base58 : undefined
  return text ? tronAddressFormat.parse(text) : undefined
}

/** Asks the user to let this site see their account. */
export async function requestAccount(tronLink: TronLink): Promise<void> {
  if (tronLink !== injected.tronLink || tronLink === injected.tron) {
    await asWalletCall(tronLink.request({ method: 'eth_requestAccounts' }))
    return
  }
  // The older interface resolves with its errors, and with nothing while it is locked.
  const code = valueAt(await asWalletCall(tronLink.request({ method: 'tron_requestAccounts' })), 'code')
  if (code === 4001) throw toWalletError({ code })
  if (code === 4000) throw toWalletError({ code: -32002, message: 'already pending' })
  if (code !== 200) throw locked()
}

/** A block as the wallet's own node has it. */
export async function walletBlock(tronLink: TronLink, number: number): Promise<TronBlock> {
  const { trx } = tronWebOf(tronLink)
  try {
    const { blockID, block_header } = await trx.getBlockByNumber(number)
    return { id: blockID.toLowerCase(), time: block_header.raw_data.timestamp ?? 0 }
  } catch (cause) {
    const message = `TronLink’s own node did not give block ${number}, so the network could not be checked. Try again.`
    throw new WalletError('refused', message, { cause })
  }
}

/** TronLink has no `eth_chainId`; a TRON chain's id is the end of its first block's. */
export function withChainId(tronLink: TronLink): WalletProvider {
  return {
    request: async (request) =>
      request.method === 'eth_chainId'
        ? `0x${(await walletBlock(tronLink, 0)).id.slice(-8)}`
        : tronLink.request(request),
  }
}

import { type Address, type Hex, isHex } from 'viem'
import type { Message } from '@/core/abi/typedData/message'
import type { Network } from '@/core/chain/network'
import type { Signer } from './signer'
import { WalletError } from './walletError'

/** Asks a wallet or a development node for a signature. Wallets take typed data as text, and Ganache only as an object. */
export async function requestSignature(
  ask: (method: string, params: unknown[]) => Promise<unknown>,
  account: Address,
  message: Message,
  form: 'text' | 'object',
): Promise<Hex> {
  const { typedDataJson } = await import('@/core/abi/typedData/typedData')
  const json = message.kind === 'typedData' ? typedDataJson(message.typedData) : ''
  const signature = await (message.kind === 'message'
    ? ask('personal_sign', [message.bytes, account])
    : ask('eth_signTypedData_v4', [account, form === 'text' ? json : JSON.parse(json)]))
  if (isHex(signature) && signature.length % 2 === 0) return signature.toLowerCase() as Hex
  throw new WalletError('refused', 'The wallet answered without a signature.')
}

export function whyCannotSign({ signing }: Network, { owner }: Signer): string {
  if (signing === 'in-page')
    return 'This chain runs in the page, and nothing on it ever reaches a wallet, so nothing can be signed here.'
  return owner
    ? 'A Safe cannot sign a message here. Stop acting as the Safe to sign as yourself.'
    : 'Callboard cannot ask this wallet for a signature.'
}

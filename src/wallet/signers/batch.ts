import { type Address, numberToHex } from 'viem'
import type { Call } from '@/core/chain/call'
import { errorLayers } from '@/core/chain/rpc/errorLayers'
import { textAt } from '@/core/lib/json'
import type { WalletProvider } from './signer'
import { toWalletError, WalletError } from './walletError'

/** `ready` means after an upgrade of the account, which the wallet asks the user for. */
export type AtomicSupport = 'supported' | 'ready' | 'unsupported'

/** Whether the wallet can send several calls as one, by EIP-5792. A wallet that does not know the question cannot. */
export async function atomicSupport(wallet: WalletProvider, account: Address, chainId: number): Promise<AtomicSupport> {
  const chain = numberToHex(chainId)
  const capabilities = await wallet
    .request({ method: 'wallet_getCapabilities', params: [account, [chain]] })
    .catch(() => undefined)
  const status = textAt(capabilities, chain, 'atomic', 'status') ?? textAt(capabilities, '0x0', 'atomic', 'status')
  return status === 'supported' || status === 'ready' ? status : 'unsupported'
}

/** EIP-5792's errors. Each is raised before anything is sent. */
const REFUSALS: ReadonlyMap<unknown, string> = new Map([
  [5700, 'The wallet lacks a capability that the batch needs.'],
  [5710, 'The wallet cannot send calls together on this network.'],
  [5740, 'The wallet takes fewer calls at once.'],
  [5750, 'The account was not upgraded, so it cannot send calls together.'],
  [5760, 'The wallet cannot promise that all of the calls run or none.'],
])

function toBatchError(cause: unknown): WalletError {
  const layer = errorLayers(cause).find(({ code }) => REFUSALS.has(code))
  if (!layer) return toWalletError(cause)
  const message = `${REFUSALS.get(layer.code)} It said: ${layer.text.slice(0, 200)}`
  return new WalletError('refused', message, { cause })
}

interface SendCallsParams {
  id: string
  chainId: number
  from: Address
  calls: readonly Call[]
}

export async function sendCalls(
  wallet: WalletProvider,
  { id, chainId, from, calls }: SendCallsParams,
): Promise<string | undefined> {
  const request = {
    version: '2.0.0',
    id,
    from,
    chainId: numberToHex(chainId),
    atomicRequired: true,
    // MetaMask's schema takes no empty hex.
    calls: calls.map(({ to, data, value }) => ({ to, ...(data !== '0x' && { data }), value: numberToHex(value) })),
  }
  const answer = await wallet.request({ method: 'wallet_sendCalls', params: [request] }).catch((error: unknown) => {
    throw toBatchError(error)
  })
  return (typeof answer === 'string' ? answer : textAt(answer, 'id')) || undefined
}

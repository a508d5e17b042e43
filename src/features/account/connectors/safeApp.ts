import { SafeAppProvider } from '@safe-global/safe-apps-provider'
import SafeAppsSdk from '@safe-global/safe-apps-sdk'
import { getAddress, numberToHex } from 'viem'
import { errorMessage } from '@/core/lib/errorMessage'
import type { SafeApp } from '@/store/account'

const failure = (code: number, message: string): Error => Object.assign(new Error(message), { code })

/** Resolves once the framing page has answered as Safe's app does. In any other frame it never does. */
export async function connectSafeApp(): Promise<SafeApp> {
  const sdk = new SafeAppsSdk()
  const info = await sdk.safe.getInfo()
  const { chainId } = info
  const address = getAddress(info.safeAddress)
  const provider = new SafeAppProvider({ ...info, safeAddress: address }, sdk)

  async function request({ method, params }: { method: string; params?: unknown }): Promise<unknown> {
    // The provider answers in the words of an early draft of EIP-5792.
    if (method === 'wallet_getCapabilities') return { [numberToHex(chainId)]: { atomic: { status: 'supported' } } }
    if (method === 'wallet_switchEthereumChain') {
      throw failure(4200, `This Safe is on chain ${chainId}. Open Callboard from a Safe on the other chain.`)
    }
    // Without this, a message is signed by a transaction, and no signature comes back.
    if (/sign/.test(method)) await sdk.eth.setSafeSettings([{ offChainSigning: true }])
    return provider.request({ method, params: params as unknown[] }).catch((error: unknown) => {
      // Safe's app gives its refusals no code.
      throw /^(Transaction|Message) was rejected/.test(errorMessage(error)) ? failure(4001, errorMessage(error)) : error
    })
  }

  return { chainId, address, provider: { request } }
}

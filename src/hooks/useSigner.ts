import { createContext, useContext } from 'react'
import type { Signer } from '@/wallet/signers/signer'

export const SignerContext = createContext<Signer | undefined>(undefined)

/** Who would send on the current network; `undefined` when nobody is connected. */
export function useSigner(): Signer | undefined {
  return useContext(SignerContext)
}

export const WalletChainContext = createContext<number | undefined>(undefined)

/** The chain that the signer's wallet is on, when that is not the current network's. */
export function useOtherWalletChain(): number | undefined {
  return useContext(WalletChainContext)
}

import { createContext, useContext } from 'react'
import type { Signer } from '@/wallet/signers/signer'

export const SignerContext = createContext<Signer | undefined>(undefined)

/** Who would send on the current network; `undefined` when nobody is connected. */
export function useSigner(): Signer | undefined {
  return useContext(SignerContext)
}

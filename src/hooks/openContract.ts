import { createContext } from 'react'
import type { Address } from 'viem'
import type { ContractAbi } from '@/core/abi/model'
import type { Unit } from '@/core/abi/units'
import type { SavedContract } from '@/store/contracts'

/** The contract on screen, on the current network. */
export interface OpenContract {
  address: Address
  name: string
  /** Set where the name is not the user's own. */
  nameSource?: SavedContract['nameSource']
  /** Keeps its identity until its content changes. */
  abi: ContractAbi
  /** What a link carries: `abi` without what whoever opens it will work out again, such as guesses. */
  sharedAbi?: ContractAbi
  /** Present when the contract states both a symbol and decimals. */
  token?: Unit
  /** For a proxy, the contracts whose code runs at this address, outermost first. */
  implementations?: readonly Address[]
  /** As solc writes it, not validated. For a proxy it is the implementation's. */
  storageLayout?: unknown
}

export const OpenContractContext = createContext<OpenContract | undefined>(undefined)

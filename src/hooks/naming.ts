import { createContext } from 'react'
import type { Address } from 'viem'
import type { Names } from '@/core/actions/names/names'
import type { StorageContext } from '@/core/actions/trace/describeStorage'

/** The names found for a trace, a queue or a receipt. Everything drawn inside it decodes and labels by them. */
export interface Naming extends StorageContext {
  names: Names
  /** Whether its saved name is only what the contract or its source called it when it was first opened. */
  hasFoundLabel(address: Address): boolean
  isSearching: boolean
  /** Whether a service might know a contract that has no ABI. It is known from the first drawing on. */
  lacksAbi: boolean
  retry(): void
}

export const NamingContext = createContext<Naming | undefined>(undefined)

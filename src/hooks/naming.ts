import { createContext } from 'react'
import type { Names } from '@/core/contract/names/names'
import type { StorageContext } from '@/core/explain/describeStorage'

/** The names found for a trace, a queue or a receipt. Everything drawn inside it decodes and labels by them. */
export interface Naming extends StorageContext {
  names: Names
  isSearching: boolean
  /** Whether a service might know a contract that has no ABI. It is known from the first drawing on. */
  lacksAbi: boolean
  retry(): void
}

export const NamingContext = createContext<Naming | undefined>(undefined)

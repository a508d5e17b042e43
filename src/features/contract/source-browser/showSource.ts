import { createContext } from 'react'

/** Opens the contract's source, at a function if its signature is given. Absent for an address without code. */
export const ShowSourceContext = createContext<((signature?: string) => void) | undefined>(undefined)

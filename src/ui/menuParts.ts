import type { Menu } from '@base-ui/react/menu'
import { createContext } from 'react'

/** Hands Base UI's parts to the items of an open menu, which then need not import it. */
export const MenuParts = createContext<Pick<typeof Menu, 'Item' | 'Separator'> | undefined>(undefined)

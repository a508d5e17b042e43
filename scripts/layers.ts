import type { Import } from './imports.ts'

interface Layer {
  folder: string
  /** The only layers that it may import. Without this, it may import all those above it. */
  only?: readonly string[]
  /** Whether it may import React and the libraries built on it. */
  react?: boolean
  /** Whether its subfolders must not import each other. */
  isolated?: boolean
}

const CORE = 'src/core'

/** The layers, lowest first. A file belongs to the longest folder that holds it. */
const LAYERS: readonly Layer[] = [
  { folder: 'src/core/lib' },
  { folder: 'src/core/source' },
  { folder: 'src/core/abi' },
  { folder: 'src/core/chain' },
  { folder: 'src/core/evm' },
  { folder: 'src/core/formats' },
  { folder: 'src/core/contract' },
  { folder: 'src/core/explain' },
  { folder: 'src/core/debugger' },
  { folder: 'src/core/what-if' },
  { folder: 'src/core/review' },
  { folder: 'src/core/library' },
  { folder: CORE },
  { folder: 'src/store' },
  { folder: 'src/wallet' },
  { folder: 'src/hooks', react: true },
  { folder: 'src/ui', react: true, only: ['src/core/lib'] },
  { folder: 'src/widgets', react: true },
  { folder: 'src/features', react: true, isolated: true },
  { folder: 'src/app', react: true },
  { folder: 'cli', only: [CORE] },
]

const REACT = /^(react|react-dom|wagmi|lucide-react|@tanstack\/react-[^/]+|@rainbow-me\/[^/]+|@base-ui\/react)(\/|$)/

const isIn = (folder: string, path: string): boolean => `${path}/`.startsWith(`${folder}/`)
const layerOf = (path: string): Layer | undefined => LAYERS.find(({ folder }) => isIn(folder, path))
const subfolder = ({ folder }: Layer, path: string): string | undefined => path.slice(folder.length).split('/')[1]

/** Why an import breaks the table, if it does. */
export function layerViolation({ from, to }: Import): string | undefined {
  const [own, other] = [layerOf(from), layerOf(to)]
  if (!own) return 'the file is in no layer'
  if (REACT.test(to) && !own.react) return `${own.folder} knows no React`
  if (isIn('viem', to) && own.folder === 'src/core/lib') return `${own.folder} knows nothing of chains`
  if (!other) return undefined
  if (other === own) {
    const crosses = own.isolated && subfolder(own, from) !== subfolder(own, to)
    return crosses ? `the folders of ${own.folder} do not import each other` : undefined
  }
  if (own.only)
    return own.only.some((folder) => isIn(folder, to)) ? undefined : `only ${own.only.join(', ')} is allowed`
  return LAYERS.indexOf(other) < LAYERS.indexOf(own) ? undefined : `${other.folder} is a later layer`
}

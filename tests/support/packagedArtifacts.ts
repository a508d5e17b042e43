import { readdirSync, readFileSync } from 'node:fs'

const FOLDERS = [
  '@openzeppelin/contracts/build',
  '@uniswap/v2-core/build',
  '@uniswap/v2-periphery/build',
  '@safe-global/safe-contracts/build/artifacts',
]

/** Every artifact with a non-empty ABI that these packages ship. */
export function packagedArtifacts() {
  return FOLDERS.flatMap((folder) =>
    readdirSync(`node_modules/${folder}`, { recursive: true })
      .filter((name) => name.endsWith('.json'))
      .map((name) => {
        const text = readFileSync(`node_modules/${folder}/${name}`, 'utf8')
        return { path: `${folder}/${name}`, text, abi: JSON.parse(text).abi }
      })
      .filter(({ abi }) => abi?.length > 0),
  )
}

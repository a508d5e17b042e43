import { readdirSync } from 'node:fs'
import type { DemoArtifacts } from '../demo/deploy.ts'
import { compileSolidity } from './compileSolidity.ts'
import { safeArtifacts } from './safeArtifacts.ts'

export function compileDemo(): DemoArtifacts {
  const files = readdirSync(new URL('../demo/contracts', import.meta.url)).sort()
  const compiled = Object.entries(compileSolidity(files.map((file) => `demo/contracts/${file}`)))
  const own = Object.fromEntries(
    compiled
      .filter(([, { bytecode }]) => bytecode !== '0x')
      .map(([name, { abi, bytecode, userdoc, devdoc, storageLayout }]) => [
        name,
        { abi, bytecode, userdoc, devdoc, storageLayout },
      ]),
  )
  return { ...own, ...safeArtifacts() }
}

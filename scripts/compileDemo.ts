import { readdirSync } from 'node:fs'
import type { DemoArtifacts } from '../demo/deploy.ts'
import { artifactsIn, type BuildInfo, compileBuildInfo } from './compileSolidity.ts'
import { safeArtifacts } from './safeArtifacts.ts'

function demoBuildInfo(): BuildInfo {
  const files = readdirSync(new URL('../demo/contracts', import.meta.url)).sort()
  return compileBuildInfo(files.map((file) => `demo/contracts/${file}`))
}

export function compileDemo(): DemoArtifacts {
  const own = Object.fromEntries(
    Object.entries(artifactsIn(demoBuildInfo()))
      .filter(([, { bytecode }]) => bytecode !== '0x')
      .map(([name, { abi, bytecode, userdoc, devdoc, storageLayout }]) => [
        name,
        { abi, bytecode, userdoc, devdoc, storageLayout },
      ]),
  )
  return { ...own, ...safeArtifacts() }
}

/** The demo's build-info, with no more than source views and stack traces need. */
export function demoSource(): object {
  const { input, output } = demoBuildInfo()
  const mapValues = <From, To>(record: Record<string, From>, change: (value: From) => To): Record<string, To> =>
    Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]))
  const contracts = mapValues(output.contracts, (file) =>
    mapValues(file, ({ abi, evm, metadata = '{}' }) => ({
      abi,
      evm,
      metadata: { sources: mapValues(JSON.parse(metadata).sources ?? {}, () => ({})) },
    })),
  )
  return { input, output: { sources: output.sources, contracts } }
}

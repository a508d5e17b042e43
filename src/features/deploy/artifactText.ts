import type { SavedContract } from '@/store/contracts'

type Artifact = Pick<
  SavedContract,
  'name' | 'abi' | 'bytecode' | 'deployedBytecode' | 'linkReferences' | 'storageLayout'
>

/** A contract as an artifact that the ABI box reads back. */
export function artifactText({
  name,
  abi = '[]',
  bytecode,
  deployedBytecode,
  linkReferences,
  storageLayout,
}: Artifact): string {
  const rest = JSON.stringify({ bytecode, deployedBytecode, linkReferences, storageLayout }).slice(1)
  return `{"contractName":${JSON.stringify(name ?? '')},"abi":${abi},${rest}`
}

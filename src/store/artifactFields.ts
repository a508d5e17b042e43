import { AbiError } from '@/core/abi/abiError'
import { presetWithText } from '@/core/abi/known/presets'
import type { AbiCandidate } from '@/core/abi/serialization/candidate'
import { serializeAbi } from '@/core/abi/serialization/serializeAbi'
import type { SavedContract } from './contracts'

export type ArtifactFields = Pick<SavedContract, 'abiSource' | 'bytecode' | 'deployedBytecode' | 'storageLayout'> & {
  abi: string
}

/** What is saved of an ABI or an artifact. */
export function artifactFields({ abi, bytecode, deployedBytecode, storageLayout }: AbiCandidate): ArtifactFields {
  const text = serializeAbi(abi)
  return { abi: text, abiSource: presetWithText(text) ? 'preset' : 'pasted', bytecode, deployedBytecode, storageLayout }
}

/** The likeliest contract in a text, where nobody is there to choose. Throws `AbiError`. */
export async function readArtifactFields(text: string): Promise<ArtifactFields> {
  const { readAbi } = await import('@/core/abi/import/readAbi')
  const reading = await readAbi(text)
  if (!reading.ok) throw new AbiError(reading.problem)
  return artifactFields(reading.candidates[0] as AbiCandidate)
}

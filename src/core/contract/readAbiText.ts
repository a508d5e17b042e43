import { AbiError } from '../abi/abiError'
import { presets } from '../abi/known/presets'
import type { ContractAbi } from '../abi/model'
import type { AbiCandidate } from '../abi/serialization/candidate'
import { abiFromText } from '../abi/serialization/parseAbi'

/** A preset by its id, or the likeliest contract in anything that the ABI box reads. Throws `AbiError`. */
export async function readAbiText(text: string): Promise<ContractAbi> {
  const preset = presets.find(({ id }) => id === text)
  if (preset) return abiFromText(preset.text)
  const reading = await (await import('../abi/import/readAbi')).readAbi(text)
  if (!reading.ok) throw new AbiError(`The ABI cannot be read. ${reading.problem}`)
  return (reading.candidates[0] as AbiCandidate).abi
}

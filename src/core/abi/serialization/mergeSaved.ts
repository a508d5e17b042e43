import { mergeAbis } from '../mergeAbis'
import type { ContractAbi } from '../model'
import { abiFromText, checkEntryCount } from './parseAbi'
/** The saved entries win. Throws `AbiError` if the result is past the limit, since it could not be read back. */
export function mergeIntoSaved(saved: string | undefined, added: ContractAbi): ContractAbi {
  const abi = mergeAbis([abiFromText(saved ?? '[]'), added])
  const unnamed = [abi.creation, abi.fallback, abi.receive].filter(Boolean)
  checkEntryCount(abi.functions.length + abi.events.length + abi.errors.length + unnamed.length)
  return abi
}

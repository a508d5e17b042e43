import { keccakOfText } from '../abi/entries'
import { emptyAbi } from '../abi/mergeAbis'
import type { ContractAbi } from '../abi/model'
import { serializeAbi } from '../abi/serialization/serializeAbi'
import { readAbiText } from '../contract/readAbiText'

interface JsonParam {
  name: string
  type: string
  internalType?: string
  indexed?: boolean
  components?: readonly JsonParam[]
}

type Payability = 'nonpayable' | 'payable'

/** The standard JSON ABI, which viem and ethers take. */
export type JsonAbi = readonly (
  | {
      type: 'function'
      name: string
      inputs: readonly JsonParam[]
      outputs: readonly JsonParam[]
      stateMutability: 'pure' | 'view' | Payability
      /** Its name fits a selector in the bytecode, but its outputs and mutability may be wrong. */
      isGuessed?: true
    }
  | { type: 'event'; name: string; inputs: readonly JsonParam[]; anonymous: boolean }
  | { type: 'error'; name: string; inputs: readonly JsonParam[] }
  | { type: 'constructor'; inputs: readonly JsonParam[]; stateMutability: Payability }
  | { type: 'fallback'; stateMutability: Payability }
  | { type: 'receive'; stateMutability: 'payable' }
)[]

/** An ABI as a caller may give it: viem's `Abi` or a list of signatures, a preset's id, or text that the ABI box reads. */
export type GivenAbi = string | readonly (object | string)[]

export const abiText = (abi: GivenAbi): string => (typeof abi === 'string' ? abi : JSON.stringify(abi))

export async function toContractAbi(abi: GivenAbi | ContractAbi = emptyAbi): Promise<ContractAbi> {
  return typeof abi === 'object' && 'functions' in abi ? abi : readAbiText(abiText(abi))
}

export function toJsonAbi(abi: ContractAbi): JsonAbi {
  // viem hashes the name, so it would call another function for a selector whose name is not known.
  const named = abi.functions.filter(({ signature, selector }) => keccakOfText(signature).startsWith(selector))
  const functions = named.map((fn) => {
    const mutability = fn.mutability === 'unknown' ? 'nonpayable' : fn.mutability
    const [entry] = JSON.parse(serializeAbi({ ...emptyAbi, functions: [{ ...fn, mutability }] }))
    return fn.isGuessed ? { ...entry, isGuessed: true } : entry
  })
  return [...functions, ...JSON.parse(serializeAbi({ ...abi, functions: [] }))]
}

import * as v from 'valibot'
import type { Address } from 'viem'
import { quoted } from '../../lib/words'
import type { ChainAbi } from '../network'
import type { Rpc } from '../rpc/rpc'
import { toApiAddress } from './address'
import { askApi } from './api'

const MAX_NAMED = 5

const paramsSchema = v.optional(v.array(v.looseObject({ type: v.optional(v.string()) })), [])
const entrySchema = v.looseObject({ name: v.optional(v.string()), inputs: paramsSchema, outputs: paramsSchema })
const contractSchema = v.object({
  name: v.optional(v.string()),
  abi: v.optional(v.object({ entrys: v.optional(v.array(entrySchema), []) }), {}),
})

/** The chain keeps no struct's fields, and without them neither a selector nor a result can be worked out. */
function usesStruct({ inputs, outputs }: v.InferOutput<typeof entrySchema>): boolean {
  return [...inputs, ...outputs].some(({ type }) => type?.startsWith('tuple'))
}

/** The ABI that the deployer stored with a contract. The chain does not check it against the code. */
export async function fetchContractAbi(rpc: Rpc, address: Address): Promise<ChainAbi | undefined> {
  const { name, abi } = await askApi(rpc, 'wallet/getcontract', { value: toApiAddress(address) }, contractSchema)
  if (abi.entrys.length === 0) return undefined
  const leftOut = abi.entrys.filter(usesStruct).map((entry) => quoted(entry.name ?? 'constructor'))
  const more = leftOut.length > MAX_NAMED ? ` and ${leftOut.length - MAX_NAMED} more` : ''
  const note = `TRON does not store the fields of structs. Give the full ABI to use ${leftOut.slice(0, MAX_NAMED).join(', ')}${more}.`
  return {
    name: name || undefined,
    entries: abi.entrys.filter((entry) => !usesStruct(entry)),
    note: leftOut.length > 0 ? note : undefined,
  }
}

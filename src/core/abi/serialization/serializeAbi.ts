import type { AbiType, ContractAbi, Param } from '../model'
import { typeName } from '../typeName'

/**
 * Standard JSON ABI text, the same for the same ABI. Other tools ignore the two extra keys, `doc` and `enumNames`.
 * An unknown mutability is written by leaving `stateMutability` out.
 */
export function serializeAbi(abi: ContractAbi): string {
  const { creation, fallback, receive } = abi
  const entries = [
    creation && { type: 'constructor', inputs: creation.inputs.map(paramJson), stateMutability: payability(creation) },
    ...abi.functions.map((fn) => ({
      type: 'function',
      name: fn.name,
      inputs: fn.inputs.map(paramJson),
      outputs: fn.outputs.map(paramJson),
      stateMutability: fn.mutability === 'unknown' ? undefined : fn.mutability,
      doc: fn.doc,
    })),
    ...abi.events.map((event) => ({
      type: 'event',
      name: event.name,
      inputs: event.inputs.map((input) => ({ ...paramJson(input), indexed: Boolean(input.indexed) })),
      anonymous: event.anonymous,
      doc: event.doc,
    })),
    ...abi.errors.map(({ name, inputs, doc }) => ({ type: 'error', name, inputs: inputs.map(paramJson), doc })),
    fallback && { type: 'fallback', stateMutability: payability(fallback) },
    receive && { type: 'receive', stateMutability: 'payable' },
  ]
  return JSON.stringify(entries.filter(Boolean))
}

function payability({ payable }: { payable: boolean }): string {
  return payable ? 'payable' : 'nonpayable'
}

function paramJson({ name, type, internalType, doc, enumNames }: Param): object {
  return { name, ...typeJson(type), internalType, doc, enumNames }
}

function typeJson(type: AbiType): { type: string; components?: object[] } {
  if (type.kind === 'tuple') return { type: 'tuple', components: type.fields.map(paramJson) }
  if (type.kind !== 'array') return { type: typeName(type) }
  const item = typeJson(type.item)
  return { ...item, type: `${item.type}[${type.length ?? ''}]` }
}

import { decodeUtf8 } from '../../abi/codec/decode'
import { type Group, leaf, struct } from '../../abi/typedData/field'
import type { Facts } from './facts'

/** Every value that is signed: the outermost envelope's, then those of the message or transaction that carries it. */
export function signedFields({ request, root, transaction }: Facts): Group[] {
  if (request?.kind === 'typedData') return [request.typedData.message, request.typedData.domain]
  if (request?.kind === 'message') {
    const text = decodeUtf8(request.bytes)
    const shown = typeof text === 'string' ? [leaf('text', { kind: 'string' }, text)] : []
    return [struct('Message', [...shown, leaf('bytes', { kind: 'bytes' }, request.bytes)])]
  }
  const own = root.envelope?.fields ?? []
  const name = own.length > 0 ? 'Executing transaction' : 'Transaction'
  return [...own, ...(transaction ? [struct(name, transaction.fields)] : [])]
}

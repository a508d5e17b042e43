import { domainOf, encodeType, type TypedData } from '../../abi/typedData/typedData'
import { SAFE_MESSAGE_TYPE } from '../../chain/safe/safeTransaction'
import { addressSpan } from '../../explain/phrase'
import type { IntentReader } from './intent'

export const isSafeMessageHash = ({ types, message }: TypedData): boolean =>
  encodeType(types, message.type) === SAFE_MESSAGE_TYPE

/** What an owner signs for a Safe's message. It holds only that message's digest. */
export const safeMessageHash: IntentReader = (subject) => {
  if (subject.kind !== 'typedData' || !isSafeMessageHash(subject.typedData)) return undefined
  const { verifyingContract } = domainOf(subject.typedData)
  const where = verifyingContract ? [' for ', addressSpan(verifyingContract, true)] : []
  return { title: 'Safe message', summary: ['Confirms a message as an owner', ...where, '.'] }
}

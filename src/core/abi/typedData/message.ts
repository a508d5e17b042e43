import { type Hash, type Hex, hashMessage } from 'viem'
import { hashTypedData, type TypedData } from './typedData'

/** What a wallet signs without sending anything: bytes by EIP-191, or typed data by EIP-712. */
export type Message = { kind: 'message'; bytes: Hex } | { kind: 'typedData'; typedData: TypedData }

export function messageDigest(message: Message): Hash {
  return message.kind === 'message' ? hashMessage({ raw: message.bytes }) : hashTypedData(message.typedData).digest
}

import { size, toEventSelector } from 'viem'
import { NATIVE_TRANSFER_EMITTER } from '../../chain/families/ethereum'
import type { Log } from '../trace'

export const isNativeTransferLog = ({ address }: Log): boolean =>
  address.toLowerCase() === NATIVE_TRANSFER_EMITTER.toLowerCase()

export function dataWords({ data }: Log): bigint[] {
  return (data.slice(2).match(/.{64}/g) ?? []).map((word) => BigInt(`0x${word}`))
}

/** A test for one event in one layout. ERC-20 and ERC-721 share signatures and differ only in layout. */
export function eventMatcher(signature: string, indexed: number, words?: number): (log: Log) => boolean {
  const topic = toEventSelector(signature)
  return ({ topics, data }) =>
    topics[0] === topic && topics.length === indexed + 1 && (words === undefined || size(data) === words * 32)
}

import { type Address, type Hex, size } from 'viem'
import { domainOf, type TypedData } from '../../abi/typedData/typedData'
import type { Facts } from '../facts/facts'

/** What a descriptor can describe: a call to the contract `to`, or typed data that it verifies. */
export type Subject = { chainId: number; to: Address; from?: Address; isLater?: boolean } & (
  | { data: Hex; value?: bigint }
  | { typedData: TypedData }
)

function typedSubject({ request, options }: Facts): Subject[] {
  const typedData = request && 'typedData' in request ? request.typedData : undefined
  const { chainId, verifyingContract: to } = typedData ? domainOf(typedData) : {}
  // Typed data that signs no chain or no contract is bound to nothing.
  if (!typedData || !to || !Number.isSafeInteger(Number(chainId))) return []
  return [{ chainId: Number(chainId), to, typedData, from: request?.account ?? options.account }]
}

function callSubjects({ transaction, nodes }: Facts, chainId: number): Subject[] {
  // A delegatecall runs the code on another account's state, which is not what its descriptor describes.
  const inner = nodes.flatMap(({ call }) => (call && !call.isDelegateCall ? call : []))
  return [...(transaction ? [transaction] : []), ...inner].flatMap(({ from, to, data, value }) =>
    to && size(data) >= 4 ? { chainId, from, to, data, value } : [],
  )
}

/** A request's typed data and its calls, outermost first, and then the calls that it sets in motion. */
export function subjectsOf(facts: Facts, networkChainId: number): Subject[] {
  const chainId = facts.otherChainId ?? networkChainId
  const later = (facts.later ?? []).flatMap((each) => callSubjects(each.facts, chainId))
  const calls = callSubjects(facts, chainId)
  const [first, second] = calls
  // A transaction that is no envelope is the root's call too.
  const isTwice = first && second && facts.transaction && facts.root.call?.data === facts.transaction.data
  return [...typedSubject(facts), ...calls.slice(isTwice ? 1 : 0), ...later.map((each) => ({ ...each, isLater: true }))]
}

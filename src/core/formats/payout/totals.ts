import { type Address, zeroAddress } from 'viem'
import { encodeCall } from '../../abi/codec/encode'
import { formatAmount, inUnits } from '../../abi/codec/formatValue'
import { parseFunction } from '../../abi/serialization/signature'
import { fetchBalance } from '../../chain/account'
import { askAll, callTo, wordIn } from '../../chain/inspect/stateReads'
import type { Rpc, RpcRequest } from '../../chain/rpc/rpc'
import { visibleText } from '../../lib/visibleText'
import type { Asset } from './assets'

export interface Transfer {
  row: number
  asset: Asset
  /** Whose it is, where that is not the sender. */
  owner?: Address
  receiver: Address
  /** In raw units. */
  amount: bigint
  id?: bigint
}

/** All that is sent of one asset, or of one id of an NFT. */
export interface Total {
  asset: Asset
  owner?: Address
  id?: bigint
  amount: bigint
  rows: number[]
  /** What the owner, or else the sender, has. Absent without a sender, or where the token does not say. */
  held?: bigint
}

const balanceOf = parseFunction('function balanceOf(address owner)')
const balanceOfId = parseFunction('function balanceOf(address owner, uint256 id)')
const ownerOf = parseFunction('function ownerOf(uint256 id)')

export function sumTransfers(transfers: readonly Transfer[]): Total[] {
  const totals = new Map<string, Total>()
  for (const { asset, owner, id, amount, row } of transfers) {
    const key = `${asset.address}:${owner}:${id}`
    const total = totals.get(key) ?? { asset, owner, id, amount: 0n, rows: [] }
    totals.set(key, { ...total, amount: total.amount + amount, rows: [...total.rows, row] })
  }
  return [...totals.values()]
}

function holdingQuestion({ asset, id }: Total, token: Address, sender: Address): RpcRequest {
  if (id === undefined) return callTo(token, encodeCall(balanceOf, [sender]))
  return callTo(token, asset.kind === 'erc721' ? encodeCall(ownerOf, [id]) : encodeCall(balanceOfId, [sender, id]))
}

export async function withHoldings(
  rpc: Rpc,
  totals: readonly Total[],
  sender: Address,
  signal?: AbortSignal,
): Promise<Total[]> {
  const questions = totals.flatMap((total, at) =>
    total.asset.address
      ? [[String(at), holdingQuestion(total, total.asset.address, total.owner ?? sender)] as const]
      : [],
  )
  const [answers, native] = await Promise.all([
    askAll(rpc, Object.fromEntries(questions), signal),
    questions.length < totals.length ? fetchBalance(rpc, sender, 'latest', { signal }) : undefined,
  ])
  return totals.map((total, at) => {
    const answer = answers[at]
    const word = answer ? wordIn(answer) : native
    // `ownerOf` reverts for an item that does not exist, which nobody owns.
    return { ...total, held: total.asset.kind === 'erc721' ? BigInt(word === BigInt(total.owner ?? sender)) : word }
  })
}

/** `1,500 USDC`, `BADGE #7`, `3 × CARD #7`. */
export function amountText({ asset, id, amount }: Pick<Total, 'asset' | 'id' | 'amount'>): string {
  if (id === undefined) return inUnits(amount, asset)
  return `${asset.kind === 'erc721' ? '' : `${formatAmount(amount, 0)} × `}${visibleText(asset.symbol)} #${id}`
}

export function shortfallWarning(total: Total): string | undefined {
  const { asset, owner, amount, held, rows } = total
  const payer = owner ? `the account that row ${rows[0]} takes from` : 'the sender'
  if (held === undefined)
    return `The ${owner ? 'owner' : 'sender'}’s balance could not be read, so ${amountText(total)} is not checked.`
  if (held >= amount) return undefined
  if (asset.kind === 'erc721')
    return `Row ${rows[0]}: ${owner ? 'the account that it takes from' : payer} does not own ${amountText(total)}.`
  return `The file sends ${amountText(total)}, and ${payer} has ${formatAmount(held, asset.decimals)}.`
}

/** Why what is sent to this address would be lost. */
export function whyLost(receiver: Address, token: Address | undefined): string | undefined {
  if (receiver === zeroAddress) return 'This is the zero address, where what is sent is lost.'
  return receiver === token ? 'This is the token itself, where what is sent is usually lost.' : undefined
}

import type { Address } from 'viem'
import { decodeCall } from '../../abi/codec/decode'
import { emptyAbi } from '../../abi/mergeAbis'
import { parseFunction } from '../../abi/serialization/signature'
import type { Network } from '../../chain/network'
import { counted } from '../../lib/words'
import type { NewCall } from '../callFile'
import { type Asset, fetchAssets, MAX_TOKENS } from './assets'
import { shortfallWarning, sumTransfers, type Total, type Transfer, whyLost, withHoldings } from './totals'

/** A call, with the number of the row that it comes from. */
export type RowCall = NewCall & { row: number }

export interface Payout {
  transfers: Transfer[]
  totals: Total[]
  warnings: string[]
}

const TOKEN_CALLS = {
  ...emptyAbi,
  functions: [
    'transfer(address to, uint256 number)',
    'transferFrom(address from, address to, uint256 number)',
    'safeTransferFrom(address from, address to, uint256 number)',
    'safeTransferFrom(address from, address to, uint256 number, bytes data)',
    'safeTransferFrom(address from, address to, uint256 id, uint256 number, bytes data)',
  ].map((signature) => parseFunction(`function ${signature}`)),
}

/** `number` is an amount, or an ERC-721's id. */
interface TokenCall {
  row: number
  token: Address
  from?: Address
  to: Address
  id?: bigint
  number: bigint
}

function tokenCall({ row, call: { to: token, data } }: RowCall): TokenCall[] {
  const decoded = decodeCall([TOKEN_CALLS], data)
  if (!decoded || !token) return []
  const named = Object.fromEntries(decoded.fn.inputs.map(({ name }, at) => [name, decoded.values[at]]))
  return [{ ...(named as Pick<TokenCall, 'from' | 'to' | 'id' | 'number'>), row, token }]
}

function toTransfer({ row, from, to, id, number }: TokenCall, asset: Asset, sender?: Address): Transfer {
  const what = asset.kind === 'erc721' ? { id: number, amount: 1n } : { id, amount: number }
  return { row, asset, owner: from === sender ? undefined : from, receiver: to, ...what }
}

/** What calls pay in the network's coin and in standard tokens, beside what the payers have. A failing RPC throws. */
export async function readPayout(
  network: Network,
  calls: readonly RowCall[],
  sender: Address | undefined,
  signal?: AbortSignal,
): Promise<Payout> {
  const tokenCalls = calls.flatMap(tokenCall)
  const tokens = [...new Set(tokenCalls.map(({ token }) => token))]
  const assets = await fetchAssets(network, tokens.slice(0, MAX_TOKENS), signal)
  const coin = assets.get(undefined) as Asset
  const transfers = [
    ...calls.flatMap(({ row, call: { to, value } }) =>
      value && to ? { row, asset: coin, receiver: to, amount: value } : [],
    ),
    ...tokenCalls.flatMap((each) => {
      const asset = assets.get(each.token)
      return typeof asset === 'object' ? toTransfer(each, asset, sender) : []
    }),
  ]
  const sums = sumTransfers(transfers)
  const totals = sender ? await withHoldings(network.rpc, sums, sender, signal) : sums
  const uncounted = tokenCalls.filter(({ token }) => typeof assets.get(token) !== 'object')
  const warnings = [
    ...(sender ? totals.flatMap((total) => shortfallWarning(total) ?? []) : []),
    ...transfers.flatMap(({ row, receiver, asset }) => {
      const reason = whyLost(receiver, asset.address)
      return reason ? `Row ${row}: ${reason}` : []
    }),
  ]
  if (uncounted[0]) {
    const cause = assets.has(uncounted[0].token)
      ? 'its contract does not answer as a token'
      : `only ${MAX_TOKENS} tokens are read`
    warnings.push(
      `No balance is checked for ${counted(uncounted.length, 'transfer')}. The first is row ${uncounted[0].row}: ${cause}.`,
    )
  }
  if (calls.every(({ call }) => call.value === 0n && call.data === '0x'))
    warnings.push('No row has a value or any data, so these calls send nothing.')
  return { transfers, totals, warnings }
}

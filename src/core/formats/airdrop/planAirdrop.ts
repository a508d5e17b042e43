import type { Address } from 'viem'
import type { ResolvedName } from '../../abi/arguments/context'
import { resolveNames } from '../../chain/ens'
import type { Network } from '../../chain/network'
import { FileError } from '../../lib/readFile'
import { counted } from '../../lib/words'
import type { NewCall } from '../callFile'
import type { Layout } from '../csv/findLayout'
import { whyTooManyNames } from '../csv/parseRows'
import { unusedColumnWarnings } from '../csv/unusedColumns'
import { type Assets, fetchAssets, MAX_TOKENS } from '../payout/assets'
import { amountText, shortfallWarning, sumTransfers, type Total, type Transfer, withHoldings } from '../payout/totals'
import { COLUMNS, positionsOf } from './airdropLayout'
import { readTransfers, type WrittenTransfer, type WrittenTransfers } from './readTransfers'
import { toCall, toTransfer } from './transfer'

export interface AirdropPlan {
  /** Empty while there is any problem: a file is used whole or not at all. */
  transfers: Transfer[]
  calls: NewCall[]
  totals: Total[]
  problems: string[]
  /** The user has to vouch for these before anything is queued. */
  warnings: string[]
}

export interface AirdropRequest {
  layout: Layout
  delimiter: string
  sender?: Address
  signal?: AbortSignal
}

const refused = (problems: string[]): AirdropPlan => ({ transfers: [], calls: [], totals: [], problems, warnings: [] })

async function readWithNames(network: Network, request: AirdropRequest): Promise<WrittenTransfers> {
  const { addressFormat, currency, chainId } = network
  const names = new Map<string, ResolvedName>()
  const context = { addressFormat, currency, chainId, delimiter: request.delimiter, me: request.sender, names }
  // A row stops at its first unknown name, and can hold two.
  for (;;) {
    const written = readTransfers(request.layout, context)
    if (written.names.length === 0) return written
    const tooMany = whyTooManyNames(names.size + written.names.length)
    if (tooMany) return { ...written, problems: [tooMany] }
    for (const [name, found] of await resolveNames(network, written.names)) names.set(name, found)
  }
}

function toTransfers(rows: readonly WrittenTransfer[], assets: Assets): Pick<AirdropPlan, 'transfers' | 'problems'> {
  const problems: string[] = []
  const transfers = rows.flatMap((written) => {
    const asset = assets.get(written.token)
    try {
      if (typeof asset !== 'object') throw new FileError(`token_address: ${asset}`)
      return [toTransfer(written, asset)]
    } catch (error) {
      if (!(error instanceof FileError)) throw error
      problems.push(`Row ${written.row}, ${error.message}`)
      return []
    }
  })
  return { transfers, problems }
}

/** An airdrop's calls, in each token's own decimals, with its totals beside what the sender has. A failing RPC throws. */
export async function planAirdrop(network: Network, request: AirdropRequest): Promise<AirdropPlan> {
  const { layout, sender, signal } = request
  const written = await readWithNames(network, request)
  if (written.problems.length > 0) return refused(written.problems)
  const tokens = [...new Set(written.transfers.flatMap(({ token }) => token ?? []))]
  if (tokens.length > MAX_TOKENS) {
    return refused([`This has ${counted(tokens.length, 'token')}; the limit is ${MAX_TOKENS}.`])
  }

  const assets = await fetchAssets(network, tokens, signal)
  const { transfers, problems } = toTransfers(written.transfers, assets)
  const sums = sumTransfers(transfers)
  for (const sum of sums.filter(({ asset, rows }) => asset.kind === 'erc721' && rows.length > 1)) {
    problems.push(`Rows ${sum.rows[0]} and ${sum.rows[1]} both send ${amountText(sum)}.`)
  }
  if (!sender && sums.some(({ id }) => id !== undefined)) {
    problems.push('An NFT’s transfer names its sender. Connect a wallet, or enter the sender.')
  }
  if (problems.length > 0) return refused(problems)

  const totals = sender ? await withHoldings(network.rpc, sums, sender, signal) : sums
  const used = COLUMNS.flatMap((column) => positionsOf(layout.header, column))
  const warnings = [
    ...(sender ? totals.flatMap((total) => shortfallWarning(total) ?? []) : ['With no sender, no balance is checked.']),
    ...unusedColumnWarnings(layout, used),
    ...written.warnings,
    ...written.transfers
      .filter(({ amount }, at) => amount === '' && transfers[at]?.asset.kind === 'erc1155')
      .map(({ row }) => `Row ${row}, amount: It is blank, and is taken as 1.`),
  ]
  return { transfers, calls: transfers.map((transfer) => toCall(transfer, sender)), totals, problems, warnings }
}

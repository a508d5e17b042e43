import type { Layout } from '../csv/findLayout'
import { MAX_LEADING_ROWS, type Row } from '../csv/readTable'
import { plainName } from '../csv/slot'

const HEADERS = {
  token_type: ['tokentype'],
  token_address: ['tokenaddress'],
  receiver: ['receiver'],
  amount: ['amount', 'value'],
  id: ['id'],
}

export type Column = keyof typeof HEADERS
export const COLUMNS = Object.keys(HEADERS) as Column[]

export const TOKEN_TYPES = ['native', 'erc20', 'nft', 'erc721', 'erc1155'] as const

export function positionsOf(header: Row | undefined, column: Column): number[] {
  return header?.cells.flatMap((cell, at) => (HEADERS[column].includes(plainName(cell)) ? [at] : [])) ?? []
}

function isHeader(row: Row): boolean {
  const has = (column: Column): boolean => positionsOf(row, column).length > 0
  // Files from before `token_type` have only the other columns.
  return [has('token_type'), has('token_address'), has('receiver')].filter(Boolean).length >= 2
}

const holdsAddress = ({ cells }: Row): boolean => cells.some((cell) => /0x[\da-f]{40}/i.test(cell))

const isTransfer = (row: Row): boolean =>
  row.cells.length >= 4 && TOKEN_TYPES.some((type) => type === plainName(row.cells[0] ?? '')) && holdsAddress(row)

/** The layout of a file for Safe's CSV Airdrop, if the rows are one. It has no header where that was left off. */
export function findAirdropLayout(rows: readonly Row[]): Layout | undefined {
  const at = rows.slice(0, MAX_LEADING_ROWS).findIndex(isHeader)
  const header = rows[at]
  if (!header) return rows.every(isTransfer) ? { titles: [], body: rows, width: 0 } : undefined
  const titles = rows.slice(0, at)
  const body = rows.slice(at + 1).filter(({ cells }) => cells.join() !== header.cells.join())
  return { titles, header, body, width: header.cells.length, stray: titles.find(holdsAddress) }
}

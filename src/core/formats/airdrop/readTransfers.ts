import type { Address } from 'viem'
import { parseArgument } from '../../abi/arguments/parseArgument'
import type { AbiType, AbiValue } from '../../abi/model'
import { UINT256 } from '../../abi/types'
import { withoutChainPrefix } from '../../chain/networks/chainPrefix'
import { FileError } from '../../lib/readFile'
import { counted, quoted } from '../../lib/words'
import { MAX_QUEUED } from '../callFile'
import { asExact, cellText, doubtAbout, doubtAboutPoint } from '../csv/cell'
import type { Layout } from '../csv/findLayout'
import { whyMisshapen, whyTooWide } from '../csv/parseRows'
import type { Row } from '../csv/readTable'
import { type CellContext, plainName } from '../csv/slot'
import { whyLost } from '../payout/totals'
import { COLUMNS, type Column, positionsOf, TOKEN_TYPES } from './airdropLayout'

/** A row as written. What its amount means is known only once its token has answered. */
export interface WrittenTransfer {
  row: number
  type: (typeof TOKEN_TYPES)[number]
  token?: Address
  receiver: Address
  /** A decimal number of whole units. Only an NFT's can be blank. */
  amount: string
  id?: bigint
}

export interface WrittenTransfers {
  transfers: WrittenTransfer[]
  problems: string[]
  warnings: string[]
  /** ENS names to look up before reading again. */
  names: string[]
}

type Context = CellContext & { delimiter: string }

const ADDRESS: AbiType = { kind: 'address' }
const DECIMAL = /^(\d{1,100}(\.\d{1,100})?|\.\d{1,100})(e[+-]?\d{1,3})?$/i

function whyUnusable(layout: Layout): string | undefined {
  const { header, body } = layout
  if (!header) return `These look like an airdrop’s rows. Put this header above them: ${COLUMNS.join(',')}`
  const count = (column: Column): number => positionsOf(header, column).length
  const twice = COLUMNS.find((column) => count(column) > 1)
  if (twice) return `Two columns could be ${quoted(twice)}. Remove one.`
  const needed: Column[] = ['token_address', 'receiver', count('id') > 0 ? 'id' : 'amount']
  const missing = needed.find((column) => count(column) === 0)
  if (missing) return `The header has no ${quoted(missing)}. An airdrop’s columns are ${COLUMNS.join(', ')}.`
  if (body.length <= MAX_QUEUED) return whyMisshapen(layout)
  return `This has ${counted(body.length, 'row')}; a queue holds ${counted(MAX_QUEUED, 'call')}.`
}

const problemIn = (column: Column, reason: string): FileError => new FileError(`${column}: ${reason}`)

/** Where the type and the address disagree, Safe's app goes by the address without a word. */
function typeOf(stated: string, hasToken: boolean): WrittenTransfer['type'] {
  if (stated === '') return hasToken ? 'erc20' : 'native'
  const type = TOKEN_TYPES.find((known) => known === plainName(stated))
  if (!type) throw problemIn('token_type', `${quoted(stated)} is not native, erc20 or nft.`)
  if (hasToken === (type !== 'native')) return type
  throw problemIn('token_address', hasToken ? 'A native row takes none.' : `An ${type} row needs one.`)
}

function checkAmount(amount: string): void {
  if (amount === '') throw problemIn('amount', 'A value is required.')
  if (DECIMAL.test(amount)) return
  throw problemIn('amount', `${quoted(amount)} is not a plain number. Write it as 1234.5, with no sign, unit or comma.`)
}

/** The rows of an airdrop, as far as they can be read without the chain. */
export function readTransfers(layout: Layout, context: Context): WrittenTransfers {
  const unusable = whyUnusable(layout)
  if (unusable) return { transfers: [], problems: [unusable], warnings: [], names: [] }
  const warnings: string[] = []
  const names = new Set<string>()

  function parse(column: Column, type: AbiType, text: string): AbiValue {
    const result = parseArgument({ name: column, type }, asExact(type, text), context)
    if (result.ok) return result.value
    const [problem] = result.problems
    if (problem?.unresolvedName) names.add(problem.unresolvedName)
    throw problemIn(column, problem?.message ?? '')
  }

  function parseAddress(column: Column, text: string): Address {
    const bare = withoutChainPrefix(text, context.chainId)
    if ('problem' in bare) throw problemIn(column, bare.problem)
    return parse(column, ADDRESS, bare.text) as Address
  }

  function readRow({ number: row, cells }: Row): WrittenTransfer {
    const cell = (column: Column): string => cellText(ADDRESS, cells[positionsOf(layout.header, column)[0] ?? -1] ?? '')
    const warn = (column: Column, reason: string | undefined): unknown =>
      reason && warnings.push(`Row ${row}, ${column}: ${reason}`)
    const type = typeOf(cell('token_type'), cell('token_address') !== '')
    const isNft = type !== 'native' && type !== 'erc20'
    if (!isNft && cell('id') !== '') throw problemIn('id', 'Only a row whose token_type is nft takes one.')
    const amount = cell('amount')
    if (!isNft || amount !== '') checkAmount(amount)
    const token = type === 'native' ? undefined : parseAddress('token_address', cell('token_address'))
    const receiver = parseAddress('receiver', cell('receiver'))
    const id = isNft ? (parse('id', UINT256, cell('id')) as bigint) : undefined

    for (const column of ['amount', 'id'] as const) warn(column, doubtAbout(UINT256, cell(column), false))
    warn('amount', doubtAboutPoint(amount, context.delimiter))
    warn('receiver', whyLost(receiver, token))
    return { row, type, token, receiver, amount, id }
  }

  const problems: string[] = []
  const transfers = layout.body.flatMap((row) => {
    const tooWide = whyTooWide(row, layout)
    try {
      if (!tooWide) return [readRow(row)]
      problems.push(tooWide)
    } catch (error) {
      if (!(error instanceof FileError)) throw error
      problems.push(`Row ${row.number}, ${error.message}`)
    }
    return []
  })
  return { transfers, problems, warnings, names: [...names].filter((name) => !context.names?.has(name)) }
}

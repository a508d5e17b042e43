import { type Address, maxUint256 } from 'viem'
import { encodeCall } from '../../abi/codec/encode'
import type { AbiValue } from '../../abi/model'
import { parseFunction } from '../../abi/serialization/signature'
import { FileError } from '../../lib/readFile'
import { counted, quoted } from '../../lib/words'
import type { NewCall } from '../callFile'
import type { Asset } from '../payout/assets'
import type { Transfer } from '../payout/totals'
import type { WrittenTransfer } from './readTransfers'

const KIND_NAMES = { native: 'the native coin', erc20: 'an ERC-20', erc721: 'an ERC-721', erc1155: 'an ERC-1155' }

const FUNCTIONS = {
  erc20: parseFunction('function transfer(address to, uint256 amount) returns (bool)'),
  erc721: parseFunction('function safeTransferFrom(address from, address to, uint256 tokenId)'),
  erc1155: parseFunction('function safeTransferFrom(address from, address to, uint256 id, uint256 amount, bytes data)'),
}

/** viem's `parseUnits` would round what does not fit. */
function toRawUnits(text: string, { symbol, decimals }: Asset): bigint {
  const [mantissa = '', exponent = '0'] = text.split(/e/i)
  const [whole = '', fraction = ''] = mantissa.split('.')
  const shift = decimals + Number(exponent) - fraction.length
  const scaled = BigInt(whole + fraction) * 10n ** BigInt(Math.max(0, shift))
  const divisor = 10n ** BigInt(Math.max(0, -shift))
  if (scaled % divisor !== 0n) {
    const places = counted(decimals, 'decimal place')
    throw new FileError(`amount: ${quoted(symbol)} has ${places}, and ${quoted(text)} has more. Nothing is rounded.`)
  }
  const amount = scaled / divisor
  if (amount > 0n && amount <= maxUint256) return amount
  throw new FileError(`amount: ${amount === 0n ? 'It must be more than zero.' : 'It is too large for uint256.'}`)
}

/** A written row in the terms of its asset. Throws `FileError`. */
export function toTransfer({ row, type, receiver, amount: text, id }: WrittenTransfer, asset: Asset): Transfer {
  const { kind, symbol } = asset
  const isNft = kind === 'erc721' || kind === 'erc1155'
  if (type === 'nft' ? !isNft : type !== kind) {
    throw new FileError(`token_type: The row is read as ${type}, but ${quoted(symbol)} is ${KIND_NAMES[kind]}.`)
  }
  const amount = toRawUnits(text || '1', asset)
  if (kind === 'erc721' && amount !== 1n) throw new FileError('amount: An ERC-721 item takes 1, or a blank.')
  return { row, asset, receiver, amount, id }
}

/** An NFT's call names its sender, and so needs `from`. */
export function toCall({ asset: { kind, address }, receiver, amount, id }: Transfer, from?: Address): NewCall {
  if (kind === 'native') return { call: { from, to: receiver, value: amount, data: '0x' } }
  const values = {
    erc20: [receiver, amount],
    erc721: [from, receiver, id],
    erc1155: [from, receiver, id, amount, '0x'],
  }[kind] as AbiValue[]
  return { call: { from, to: address, value: 0n, data: encodeCall(FUNCTIONS[kind], values) }, fn: FUNCTIONS[kind] }
}

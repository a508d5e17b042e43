import type { Hex } from 'viem'

/** Standard functions that are recognised in calldata and bytecode, whatever ABI is at hand. */
export const SELECTORS = {
  transfer: '0xa9059cbb',
  transferFrom: '0x23b872dd',
  approve: '0x095ea7b3',
  /** ERC-721's two `safeTransferFrom`s, then ERC-1155's. */
  safeTransferItem: '0x42842e0e',
  safeTransferItemWithData: '0xb88d4fde',
  safeTransferCopies: '0xf242432a',
  /** ERC-6909's `transfer` and `transferFrom`. */
  transferById: '0x095bcdb6',
  transferFromById: '0xfe99049a',
  burnFrom: '0x79cc6790',
  deposit: '0xd0e30db0',
  withdraw: '0x2e1a7d4d',
  balanceOf: '0x70a08231',
  /** ERC-1155's and ERC-6909's, which takes an id too. */
  balanceOfId: '0x00fdd58e',
  decimals: '0x313ce567',
  symbol: '0x95d89b41',
  totalSupply: '0x18160ddd',
  ownerOf: '0x6352211e',
  supportsInterface: '0x01ffc9a7',
  owner: '0x8da5cb5b',
  transferOwnership: '0xf2fde38b',
  admin: '0xf851a440',
  implementation: '0x5c60da1b',
} as const satisfies Record<string, Hex>

const TOKEN_WRITES: readonly string[] = [SELECTORS.transfer, SELECTORS.transferFrom, SELECTORS.approve]

/** ERC-20's writes report failure by `false`, whatever an ABI says that they return. */
export const isTokenWrite = (data: Hex): boolean => TOKEN_WRITES.includes(data.slice(0, 10))

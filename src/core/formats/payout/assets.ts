import type { Address, Hex } from 'viem'
import { encodeCall } from '../../abi/codec/encode'
import { parseFunction } from '../../abi/serialization/signature'
import type { Unit } from '../../abi/units'
import { eachInParallel } from '../../chain/bulk/inParallel'
import { interfaceIds } from '../../chain/inspect/inspectAddress'
import { askAll, callTo, codeOf, wordIn } from '../../chain/inspect/stateReads'
import { fetchToken } from '../../chain/inspect/token'
import type { Network } from '../../chain/network'
import { shorten } from '../../lib/words'

/** What a payout can send. An NFT counts in whole items. */
export interface Asset extends Unit {
  kind: 'native' | 'erc20' | 'erc721' | 'erc1155'
  address?: Address
}

/** By the token's address; the network's coin has none. A text is the reason why an address is no token. */
export type Assets = ReadonlyMap<Address | undefined, Asset | string>

export const MAX_TOKENS = 100

const supportsInterface = parseFunction('function supportsInterface(bytes4 id)')

/** What is at a token's address, or the reason why it cannot be sent. A failing RPC throws. */
async function fetchAsset(network: Network, address: Address, signal?: AbortSignal): Promise<Asset | string> {
  const supports = (id: Hex) => callTo(address, encodeCall(supportsInterface, [id]))
  const questions = {
    code: codeOf(address),
    erc721: supports(interfaceIds['ERC-721']),
    erc1155: supports(interfaceIds['ERC-1155']),
    anything: supports('0xffffffff'),
  }
  const [answers, facts] = await Promise.all([
    askAll(network.rpc, questions, signal),
    fetchToken(network, address, { signal }),
  ])
  if (answers.code === '0x') return `There is no contract at this address on ${network.name}.`
  const symbol = facts.symbol ?? shorten(network.addressFormat.format(address))
  const nft = (['erc721', 'erc1155'] as const).find((kind) => wordIn(answers[kind]) === 1n)
  if (nft && wordIn(answers.anything) !== 1n) return { kind: nft, address, symbol, decimals: 0 }
  if (facts.decimals !== undefined) return { kind: 'erc20', address, symbol, decimals: facts.decimals }
  return 'This contract states no decimals, and does not declare ERC-721 or ERC-1155. Use its own form instead.'
}

export async function fetchAssets(network: Network, tokens: readonly Address[], signal?: AbortSignal): Promise<Assets> {
  const { symbol, decimals } = network.currency
  const assets = new Map<Address | undefined, Asset | string>([[undefined, { kind: 'native', symbol, decimals }]])
  await eachInParallel(tokens, async (token) => {
    assets.set(token, await fetchAsset(network, token, signal))
  })
  return assets
}

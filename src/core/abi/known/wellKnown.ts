import signatures from '../../../../contracts-abi/well-known.json'
import { mergeAbis } from '../mergeAbis'
import type { ContractAbi } from '../model'
import { abiFromText } from '../serialization/parseAbi'
import { parseSignatures } from '../serialization/signature'
import { presets } from './presets'

let merged: ContractAbi | undefined

/** The presets, and common entries of OpenZeppelin, WETH, Uniswap V2 and Safe: the last resort in decoding. */
export function wellKnownAbi(): ContractAbi {
  merged ??= mergeAbis([...presets.map(({ text }) => abiFromText(text)), parseSignatures(signatures)])
  return merged
}

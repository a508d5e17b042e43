import accessControl from '../../../../contracts-abi/access-control.json'
import erc20 from '../../../../contracts-abi/erc20.json'
import erc721 from '../../../../contracts-abi/erc721.json'
import erc1155 from '../../../../contracts-abi/erc1155.json'
import erc4626 from '../../../../contracts-abi/erc4626.json'
import erc6909 from '../../../../contracts-abi/erc6909.json'
import ownable from '../../../../contracts-abi/ownable.json'
import weth from '../../../../contracts-abi/weth.json'
import { parseAbi } from '../serialization/parseAbi'
import { serializeAbi } from '../serialization/serializeAbi'

export interface Preset {
  /** Its name in a link's `abi` parameter. */
  id: string
  label: string
  /** As `serializeAbi` writes it. */
  text: string
}

function preset(id: string, label: string, entries: readonly unknown[]): Preset {
  return { id, label, text: serializeAbi(parseAbi(entries).abi) }
}

export const presets: readonly Preset[] = [
  preset('erc20', 'ERC-20', erc20),
  preset('erc721', 'ERC-721', erc721),
  preset('erc1155', 'ERC-1155', erc1155),
  preset('erc4626', 'ERC-4626', [...erc20, ...erc4626]),
  preset('erc6909', 'ERC-6909', erc6909),
  preset('weth', 'WETH', [...erc20, ...weth]),
  preset('ownable', 'Ownable', ownable),
  preset('accesscontrol', 'AccessControl', accessControl),
]

export function presetWithText(abiText: string): Preset | undefined {
  return presets.find(({ text }) => text === abiText)
}

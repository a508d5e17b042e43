import type { Hex } from 'viem'
import { presets } from '../abi/known/presets'
import { emptyAbi } from '../abi/mergeAbis'
import type { ContractAbi, FunctionEntry } from '../abi/model'
import { abiFromText } from '../abi/serialization/parseAbi'
import { parseSignatures } from '../abi/serialization/signature'
import { mentions } from '../chain/bytecode'
import type { Standard } from '../chain/inspect/standards'
import { counted } from '../lib/words'
import type { FoundAbi } from './abiSources'
import type { KnownLayer } from './knownLayer'

/** One source's share of a contract's ABI. */
export interface AbiPart {
  abi: ContractAbi
  /** Where it came from, for people. */
  label: string
  /** `detected` and `guessed` parts follow from the code, so whoever opens the address finds them again. */
  kind: 'own' | 'found' | 'detected' | 'guessed'
}

export function foundLabel({ source, name }: FoundAbi): string {
  if (source === 'sameCode') return `Reused from ${name ?? 'a saved contract'}, which has the same code`
  return {
    saved: 'Saved for the implementation',
    chain: 'From the chain',
    sourcify: 'From Sourcify',
    etherscan: 'From Etherscan',
  }[source]
}

const safeProxyAbi = parseSignatures(['function masterCopy() view returns (address)'])
const transparentProxyAbi = parseSignatures([
  'function upgradeToAndCall(address newImplementation, bytes data) payable',
])
/** The selector of `upgradeToAndCall`, and the same shifted by one bit, as the optimiser stores it. */
const UPGRADE_MARKS: readonly Hex[] = ['0x4f1ef286', '0x278f7943']

/** A Safe's proxy and a transparent proxy answer in their fallback, where neither their ABI nor a dispatcher shows it. */
export function unlistedAbi(layer: KnownLayer, next: KnownLayer | undefined): ContractAbi {
  if (next?.link?.kind === 'safe') return safeProxyAbi
  const isTransparent = next?.link?.admin && UPGRADE_MARKS.some((mark) => mentions(layer.code, mark))
  return isTransparent ? transparentProxyAbi : emptyAbi
}

/** Whether calls with this selector can reach the layer. */
export const reaches = ({ link }: KnownLayer, selector: Hex): boolean => link?.selectors?.includes(selector) ?? true

/** The ABIs of the layers, outermost first, as calls meet them. */
function layerParts(layers: readonly KnownLayer[]): AbiPart[] {
  return layers.flatMap((layer, index): AbiPart[] => {
    const unlisted: AbiPart = { abi: unlistedAbi(layer, layers[index + 1]), label: 'Proxy preset', kind: 'detected' }
    const parts = unlisted.abi === emptyAbi ? [] : [unlisted]
    if (!layer.found) return parts
    const abi = abiFromText(layer.found.abi)
    const functions = abi.functions.filter(({ selector }) => reaches(layer, selector))
    return [{ abi: { ...abi, functions }, label: foundLabel(layer.found), kind: 'found' }, ...parts]
  })
}

/** The presets of the standards found, without what `before` has, or the code plainly lacks. */
function presetParts(
  standards: readonly Standard[],
  layers: readonly KnownLayer[],
  before: readonly AbiPart[],
): AbiPart[] {
  const taken = new Set(before.flatMap(({ abi }) => abi.functions.map(({ selector }) => selector)))
  const isInCode = (selector: Hex): boolean => layers.some(({ code }) => mentions(code, selector))
  return standards.flatMap(({ name }): AbiPart[] => {
    const preset = presets.find(({ label }) => label === name)
    if (!preset) return []
    const abi = abiFromText(preset.text)
    // Until a proxy has been followed, the code that answered is not among the layers.
    const hasItsCode = abi.functions.some(({ selector, inputs }) => inputs.length > 0 && isInCode(selector))
    const functions = abi.functions.filter(
      ({ selector }) => !taken.has(selector) && (!hasItsCode || isInCode(selector)),
    )
    for (const { selector } of functions) taken.add(selector)
    return functions.length > 0 ? [{ abi: { ...abi, functions }, label: `${name} preset`, kind: 'detected' }] : []
  })
}

/** The user's ABI, then the layers', then the presets of `standards`. In a merge the first wins. */
export function knownParts(
  own: AbiPart | undefined,
  layers: readonly KnownLayer[],
  standards: readonly Standard[],
): AbiPart[] {
  const known = [...(own ? [own] : []), ...layerParts(layers)]
  return [...known, ...presetParts(standards, layers, known)]
}

export function guessedParts(functions: readonly FunctionEntry[]): AbiPart[] {
  const label = `${counted(functions.length, 'function')} guessed from the bytecode`
  return functions.length > 0 ? [{ abi: { ...emptyAbi, functions }, label, kind: 'guessed' }] : []
}

export const sourceLabels = (parts: readonly AbiPart[]): string[] => [...new Set(parts.map(({ label }) => label))]

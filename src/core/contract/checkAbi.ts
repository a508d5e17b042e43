import type { Hex } from 'viem'
import { SELECTORS } from '../abi/known/selectors'
import type { FunctionEntry } from '../abi/model'
import { abiFromText } from '../abi/serialization/parseAbi'
import type { RecoveredFunction } from '../chain/inspect/dispatcher'
import { type Inspection, type Probe, probes } from '../chain/inspect/inspectAddress'
import { type AbiPart, reaches, unlistedAbi } from './abiParts'
import type { KnownLayer } from './knownLayer'

/** What is known of one function beyond its ABI entry. */
export interface FunctionNote {
  /** The layer that runs the function. It is named only where several have functions at the address. */
  origin?: string
  isGuessed?: boolean
  /** The bytecode seems to lack the function. */
  isMissing?: boolean
  /** If an outer and an inner contract both have the selector, these are the other signatures that share it. */
  clashesWith?: readonly string[]
}

/** The functions that each layer's code offers at the address. A facet that was not read still has its selectors. */
function functionsInCode(layers: readonly KnownLayer[]): RecoveredFunction[] {
  const all = layers.flatMap((layer) => {
    const recovered = (layer.recovered ?? []).filter(({ selector }) => reaches(layer, selector))
    const listed = layer.recovered ? (layer.link?.selectors ?? []) : []
    return [...recovered, ...listed.map((selector) => ({ selector, types: '', seemsReadOnly: false }))]
  })
  return all.filter(({ selector }, index) => all.findIndex((other) => other.selector === selector) === index)
}

/** The functions in the code that no part describes. */
export function undescribedFunctions(layers: readonly KnownLayer[], parts: readonly AbiPart[]): RecoveredFunction[] {
  const described = new Set(parts.flatMap(({ abi }) => abi.functions.map(({ selector }) => selector)))
  return functionsInCode(layers).filter(({ selector }) => !described.has(selector))
}

const isVerified = ({ found }: KnownLayer): boolean => found?.source === 'sourcify' || found?.source === 'etherscan'

function selectorsOf(layer: KnownLayer, next: KnownLayer | undefined): ReadonlySet<Hex> {
  // Any other ABI may be wrong, or be the implementation's.
  const verified = layer.found && isVerified(layer) ? abiFromText(layer.found.abi).functions : []
  const all = [...(layer.recovered ?? []), ...unlistedAbi(layer, next).functions, ...verified]
  return new Set(layer.link?.selectors ?? all.map(({ selector }) => selector))
}

/** Whether a selector's absence from the dispatchers means anything. It does not if the contract answers calls that they lack. */
function isFullyRead(layers: readonly KnownLayer[], inCode: ReadonlySet<Hex>, inspection: Inspection): boolean {
  const answered = (Object.keys(inspection.answers) as Probe[]).map((name) => probes[name].slice(0, 10) as Hex)
  if (inspection.declared) answered.push(SELECTORS.supportsInterface)
  return (
    layers.every(({ recovered }) => recovered) &&
    Boolean(layers.at(-1)?.recovered?.length) &&
    !inspection.answersEverything &&
    answered.every((selector) => inCode.has(selector))
  )
}

function originName(layers: readonly KnownLayer[], index: number): string {
  const isFacet = (layer: KnownLayer | undefined): boolean => layer?.link?.kind === 'diamond'
  if (isFacet(layers[index])) return `facet ${index - layers.findIndex(isFacet) + 1}`
  if (isFacet(layers[index + 1])) return 'diamond'
  return index === layers.length - 1 ? 'implementation' : 'proxy'
}

interface Check {
  functions: readonly FunctionEntry[]
  layers: readonly KnownLayer[]
  /** The inspection is withheld while more code may stand behind the layers. */
  inspection: Inspection | undefined
}

/** Notes by signature, for the functions that have any. */
export function checkAbi({ functions, layers, inspection }: Check): ReadonlyMap<string, FunctionNote> {
  const selectors = layers.map((layer, index) => selectorsOf(layer, layers[index + 1]))
  const inCode = new Set(selectors.flatMap((set) => [...set]))
  const canMiss = inspection !== undefined && isFullyRead(layers, inCode, inspection)
  const hasOrigins = selectors.filter((set) => set.size > 0).length > 1
  const declares = (index: number, signature: string): boolean =>
    abiFromText(layers[index]?.found?.abi ?? '[]').functions.some((fn) => fn.signature === signature)

  const notes = new Map<string, FunctionNote>()
  for (const { signature, selector, isGuessed } of functions) {
    const holders = selectors.flatMap((set, index) => (set.has(selector) ? [index] : []))
    const note: FunctionNote = {}
    if (isGuessed) note.isGuessed = true
    if (canMiss && holders.length === 0) note.isMissing = true
    if (holders.length > 1) {
      const others = functions.filter((fn) => fn.selector === selector && fn.signature !== signature)
      note.clashesWith = others.map((fn) => fn.signature)
    }
    const holder = (note.clashesWith?.length ? holders.find((at) => declares(at, signature)) : undefined) ?? holders[0]
    if (hasOrigins && holder !== undefined) note.origin = originName(layers, holder)
    if (Object.keys(note).length > 0) notes.set(signature, note)
  }
  return notes
}

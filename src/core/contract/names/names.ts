import type { Address } from 'viem'
import { presets } from '../../abi/known/presets'
import type { KnownAbis } from '../../abi/knownAbis'
import { emptyAbi, mergeAbis } from '../../abi/mergeAbis'
import type { ContractAbi } from '../../abi/model'
import { readableAbi } from '../../abi/serialization/parseAbi'
import { NATIVE_TRANSFER_EMITTER } from '../../chain/families/ethereum'
import type { TokenFacts } from '../../chain/inspect/token'
import type { FoundAbi } from '../abiSources'
import { type FoundName, NAME_SOURCES, toFoundName } from './foundNameText'
import type { NameTargets } from './nameTargets'

/** What has been found out about the contracts, calls and logs on show. */
export interface Names {
  abis: ReadonlyMap<Address, FoundAbi>
  tokens: ReadonlyMap<Address, TokenFacts>
  deployments: ReadonlyMap<Address, string>
  /** Entries from the bundled lists and the signature service. They belong to no contract. */
  guesses: ContractAbi
  /** The sources that gave no answer. */
  failures: readonly string[]
  /** Whether lookups, were they allowed, would have something to ask. */
  mayGain: boolean
}

export const NAMES_MISSING = 'Some names may be missing.'

export const noNames: Names = {
  abis: new Map(),
  tokens: new Map(),
  deployments: new Map(),
  guesses: emptyAbi,
  failures: [],
  mayGain: false,
}

const erc20 = presets.find(({ id }) => id === 'erc20')?.text

/** Adds what was found to `known`. A proxy and its implementation share their ABIs, and a library lends its events. */
export function knownWith(
  known: KnownAbis,
  { delegations }: NameTargets,
  names: Pick<Names, 'abis' | 'tokens' | 'guesses'>,
): KnownAbis {
  const found = (address: Address): ContractAbi[] => readableAbi(names.abis.get(address)?.abi)
  const direct = (address: Address): ContractAbi[] => [known.forAddress(address)[0] ?? emptyAbi, ...found(address)]
  const preset = (address: Address): ContractAbi[] =>
    names.tokens.get(address)?.decimals === undefined && address !== NATIVE_TRANSFER_EMITTER ? [] : readableAbi(erc20)

  function ownAbi(address: Address): ContractAbi {
    const related = delegations.flatMap(({ address: user, code, forwards }) => {
      if (user === address) return forwards ? direct(code) : direct(code).map(({ events }) => ({ ...emptyAbi, events }))
      return code === address && forwards ? [...direct(user), ...preset(user)] : []
    })
    const parts = [...direct(address), ...related, ...preset(address)].filter((abi) => abi !== emptyAbi)
    if (parts.length < 2) return parts[0] ?? emptyAbi
    const certain = parts.map((abi) => ({ ...abi, functions: abi.functions.filter(({ isGuessed }) => !isGuessed) }))
    return mergeAbis([...certain, ...parts])
  }

  const others = [
    ...known.forAddress(undefined).slice(1),
    ...new Set([...names.abis.keys()].flatMap(found)),
    names.guesses,
  ]
  const lists = new Map<Address | undefined, readonly ContractAbi[]>()
  return {
    forAddress(address, chainId) {
      if (chainId !== undefined) return known.forAddress(address, chainId)
      const list = lists.get(address) ?? [address ? ownAbi(address) : emptyAbi, ...others]
      lists.set(address, list)
      return list
    },
  }
}

/** The contracts whose code a proxy at this address ran, outermost first. */
export const implementationsOf = (address: Address, { delegations }: NameTargets): Address[] =>
  delegations.flatMap((each) => (each.address === address && each.forwards ? each.code : []))

/** The name that a token is saved under when it is first opened. */
export const claimedName = (token: TokenFacts | undefined): string | undefined => token?.name?.slice(0, 60)

export function foundName(address: Address, targets: NameTargets, names: Names): FoundName | undefined {
  const deployment = names.deployments.get(address)
  if (deployment) return { source: 'wellKnown', text: deployment }
  // A diamond has many implementations, and none of them names it.
  const implementations = implementationsOf(address, targets)
  const [code = address] = implementations.length === 1 ? implementations : []
  const abi = names.abis.get(code) ?? names.abis.get(address)
  return (
    toFoundName('claimed', names.tokens.get(address)?.symbol ?? names.tokens.get(address)?.name) ??
    toFoundName('sameCode', names.deployments.get(code)) ??
    (abi && toFoundName(NAME_SOURCES[abi.source], abi.name))
  )
}

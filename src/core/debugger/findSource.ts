import type { Address, Hex } from 'viem'
import { cloneTarget, delegateIn } from '../chain/bytecode'
import { etherscanSource, sourcifySource } from '../chain/lookups/publishedSource'
import type { Network } from '../chain/network'
import { hasVerifiers } from '../contract/abiSources'
import { errorMessage } from '../lib/errorMessage'
import type { ContractSource, WantedCode } from '../source/build'

/** Looks for code among builds of the user's own. */
export type FindInBuilds = (wanted: WantedCode) => Promise<ContractSource | undefined> | ContractSource | undefined

export interface SourceOptions {
  local?: readonly FindInBuilds[]
  /** Whether Sourcify, and with a key Etherscan, may be asked. */
  lookups?: boolean
  etherscanKey?: string
}

export interface CodeAt extends WantedCode {
  address: Address
  code: Hex
}

export interface SourceSearch {
  source?: ContractSource
  /** The places that gave no answer, as against a miss. */
  failures: string[]
}

/** Tries each place in turn, the private ones first. One that fails does not stop the next. */
export async function findSource(
  network: Network,
  wanted: CodeAt,
  { local = [], lookups, etherscanKey }: SourceOptions,
  signal?: AbortSignal,
): Promise<SourceSearch> {
  const { address, code, isCreation } = wanted
  // A minimal clone and an EIP-7702 delegation are not compiled from anything.
  if (code === '0x' || cloneTarget(code) || delegateIn(code)) return { failures: [] }
  const mayAsk = lookups && hasVerifiers(network)
  const places: FindInBuilds[] = [
    ...local,
    () => (mayAsk ? sourcifySource(network.chainId, address, wanted, signal) : undefined),
    () => (mayAsk && etherscanKey ? etherscanSource(network.chainId, address, etherscanKey, signal) : undefined),
  ]
  const failures: string[] = []
  for (const place of places) {
    try {
      const source = await place({ code, isCreation })
      if (source) return { source, failures: [] }
    } catch (error) {
      signal?.throwIfAborted()
      failures.push(errorMessage(error))
    }
  }
  return { failures }
}

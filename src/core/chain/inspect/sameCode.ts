import type { Address, Hex } from 'viem'
import type { ContractAbi } from '../../abi/model'
import { isSameProgram, mentions } from '../bytecode'
import type { Rpc } from '../rpc/rpc'
import { askAll, codeOf } from './stateReads'

/** A contract that the user has an ABI for. */
export interface Relative {
  /** The address is given only for a contract on the same chain, where its code can be fetched. */
  address?: Address
  deployedBytecode?: string
}

/** Each candidate costs a download of its code. */
const MAX_FETCHED = 8

/** A quick test that spares fetching the code of every saved contract. It also rules out a proxy's borrowed ABI. */
export function mayDescribe({ functions }: ContractAbi, code: Hex): boolean {
  return functions.length > 0 && functions.every(({ selector }) => mentions(code, selector))
}

/** The first of these contracts whose code is the same program. */
export async function findSameCode<Each extends Relative>(
  rpc: Rpc,
  code: Hex,
  relatives: readonly Each[],
  signal?: AbortSignal,
): Promise<Each | undefined> {
  const byArtifact = relatives.find(({ deployedBytecode }) => deployedBytecode && isSameProgram(code, deployedBytecode))
  if (byArtifact) return byArtifact
  const addresses = relatives.flatMap(({ address }) => address ?? []).slice(0, MAX_FETCHED)
  const codes = await askAll(rpc, Object.fromEntries(addresses.map((address) => [address, codeOf(address)])), signal)
  return relatives.find(({ address }) => address && isSameProgram(code, codes[address] ?? ''))
}

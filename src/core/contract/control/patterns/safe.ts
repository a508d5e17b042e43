import { type Address, type Hex, zeroAddress } from 'viem'
import { keccakOfText } from '../../../abi/entries'
import { addressIn, askAll, slotOf } from '../../../chain/inspect/stateReads'
import { counted } from '../../../lib/words'
import { heldBy } from '../reading/controller'
import { calldata } from '../reading/reader'
import { MAX_HOLDERS, type Pattern } from './pattern'

/** The start and the end of a Safe's list of modules. */
const SENTINEL = 1n

const SLOTS: Record<string, Hex> = {
  Guard: keccakOfText('guard_manager.guard.address'),
  'Module guard': keccakOfText('module_manager.module_guard.address'),
  'Fallback handler': keccakOfText('fallback_manager.handler.address'),
}

/** A Safe acts for enough of its owners, or for any one module. A guard can only stop it. */
export const safe: Pattern = async ({ address, reader }) => {
  const firstPage = calldata('getModulesPaginated(address,uint256)', SENTINEL, BigInt(MAX_HOLDERS))
  const [[owners = []] = [], threshold, [modules, next = zeroAddress] = []] = await Promise.all([
    reader.values<[Address[]]>('address[]', address, calldata('getOwners()')),
    reader.word(address, 'getThreshold()'),
    reader.values<[Address[], Address]>('address[], address', address, firstPage),
  ])
  if (!threshold || threshold > owners.length) return undefined

  reader.prefetch([...owners, ...(modules ?? [])].slice(0, MAX_HOLDERS))
  const questions = Object.fromEntries(Object.entries(SLOTS).map(([name, slot]) => [name, slotOf(address, slot)]))
  const stored = await askAll(reader.network.rpc, questions, reader.signal)
  const hasAllModules = modules && BigInt(next) <= SENTINEL
  return {
    kind: 'safe',
    powers: [
      { id: 'signer', name: 'Owner', holders: heldBy(...owners), threshold: Number(threshold) },
      ...(modules?.length ? [{ id: 'module', name: 'Module', holders: heldBy(...modules) }] : []),
    ],
    notes: [
      `It needs ${threshold} of ${counted(owners.length, 'owner')}.`,
      ...(modules?.length ? ['A module needs no owner’s signature.'] : []),
    ],
    related: Object.entries(stored).flatMap(([name, word]) => {
      const held = addressIn(word)
      return held ? [{ name, address: held }] : []
    }),
    unseen: hasAllModules ? [] : ['Not all of its modules could be listed, and a module needs no owner’s signature.'],
  }
}

import type { Address } from 'viem'
import type { ContractAbi } from '../../abi/model'
import { delegateIn } from '../../chain/bytecode'
import { followProxies } from '../../chain/inspect/followProxies'
import { NONSENSE_CALL, wordIn } from '../../chain/inspect/stateReads'
import { findUpgraders } from './findUpgraders'
import type { Contract, Finding } from './patterns/pattern'
import { PATTERNS } from './patterns/patterns'
import { proxy } from './patterns/proxy'
import type { Controller } from './reading/controller'
import type { Reader } from './reading/reader'

export function bareController(address: Address, known: Pick<Controller, 'kind'> & Partial<Controller>): Controller {
  return { address, code: 'unknown', powers: [], notes: [], related: [], unseen: [], ...known }
}

async function findPatterns(contract: Contract): Promise<(Finding | undefined)[]> {
  const [nonsense, findings] = await Promise.all([
    contract.reader.call(contract.address, NONSENSE_CALL),
    Promise.all(PATTERNS.map((pattern) => pattern(contract))),
  ])
  if (wordIn(nonsense ?? '0x') === undefined) return findings
  return [findings[PATTERNS.indexOf(proxy)], { unseen: ['It answers every call, so its getters prove nothing.'] }]
}

/** What is at one address, and who holds power over it. */
export async function readController(reader: Reader, address: Address, abi?: ContractAbi): Promise<Controller> {
  const code = await reader.code(address)
  if (code === '0x') return bareController(address, { kind: 'key', code: 'fixed' })
  const delegate = delegateIn(code)
  if (delegate) {
    return bareController(address, {
      kind: 'key',
      code: 'replaceable',
      delegate,
      related: [{ name: 'EIP-7702 delegate', address: delegate }],
      unseen: ['Its EIP-7702 delegate can act without the key, and who can make it do so is not known.'],
    })
  }

  const layers = followProxies(reader.network.rpc, { address, code }, [], reader.signal)
  const contract = { address, reader, layers, abi }
  const findings = (await findPatterns(contract)).filter((finding) => finding !== undefined)
  const kind = findings.find((finding) => finding.kind)?.kind ?? 'contract'
  const powers = findings
    .flatMap((finding) => finding.powers ?? [])
    .map((found) => findings.reduce((power, { interpret }) => interpret?.(power) ?? power, found))
  const upgrading = await findUpgraders(contract, powers, kind)
  return {
    address,
    kind,
    code: upgrading.code,
    powers: [...powers, ...upgrading.powers],
    notes: findings.flatMap(({ notes = [] }) => notes),
    related: findings.flatMap(({ related = [] }) => related),
    unseen: [...findings, upgrading].flatMap(({ unseen = [] }) => unseen),
  }
}

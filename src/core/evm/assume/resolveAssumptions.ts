import type { Address } from 'viem'
import { type Assumption, AssumptionError } from '../../chain/assumptions'
import type { BlockRef } from '../../chain/call'
import { fetchBlock } from '../blockContext'
import type { AccountOverride, Overrides } from '../state/overrides'
import type { Chain } from './callUnder'
import { findSlot, withSlot } from './findSlot'
import { allowanceGetter, balanceGetter } from './getters'

type ByGetter = Extract<Assumption, { kind: 'token' | 'allowance' }>

const isByGetter = (assumption: Assumption): assumption is ByGetter =>
  assumption.kind === 'token' || assumption.kind === 'allowance'

function withAccount(overrides: Overrides, address: Address, changes: AccountOverride): Overrides {
  return {
    ...overrides,
    accounts: { ...overrides.accounts, [address]: { ...overrides.accounts?.[address], ...changes } },
  }
}

function withStated(overrides: Overrides, assumption: Assumption): Overrides {
  switch (assumption.kind) {
    case 'native':
      return withAccount(overrides, assumption.holder, { balance: assumption.amount })
    case 'code':
      return withAccount(overrides, assumption.address, { code: assumption.code })
    case 'storage':
      return withSlot(overrides, assumption)
    case 'time':
      return { ...overrides, timestamp: assumption.timestamp }
    default:
      return overrides
  }
}

async function withFound(chain: Chain, overrides: Overrides, wanted: ByGetter, block: BlockRef): Promise<Overrides> {
  const { token, holder, amount } = wanted
  const [name, getter] =
    wanted.kind === 'token'
      ? (['balanceOf', balanceGetter(chain.chainId, token, holder)] as const)
      : (['allowance', allowanceGetter(chain.chainId, token, holder, wanted.spender)] as const)
  const found = await findSlot(chain, getter, amount, { block, overrides })
  if (found) return withSlot(overrides, found)
  throw new AssumptionError(
    `No one storage slot makes ${name} of ${token} give ${amount}. It may be no token, work the amount out, or keep it in too few bits.`,
  )
}

/**
 * Turns assumptions into state at one block. A token's slot is found by running its getter, and the amount is confirmed.
 * The total supply stays as it is. Rejects with `AssumptionError` where an assumption cannot be made to hold.
 */
export async function resolveAssumptions(
  chain: Chain,
  assumptions: readonly Assumption[],
  block: BlockRef = 'latest',
): Promise<Overrides> {
  if (assumptions.length === 0) return {}
  if (chain.unavailable.preview) throw new AssumptionError(`Nothing can be assumed here. ${chain.unavailable.preview}`)
  let overrides = assumptions.reduce(withStated, {})
  const { timestamp } = overrides
  if (timestamp !== undefined && timestamp < BigInt((await fetchBlock(chain.rpc, block, {})).timestamp)) {
    throw new AssumptionError('The assumed time is before the block’s own. Only a later time can be assumed.')
  }
  // One after another, since two amounts can share a slot.
  for (const wanted of assumptions.filter(isByGetter)) overrides = await withFound(chain, overrides, wanted, block)
  return overrides
}

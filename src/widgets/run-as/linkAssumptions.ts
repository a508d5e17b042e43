import { type Assumption, formatAssumptions, withAssumptions } from '@/core/chain/assumptions'
import type { Assumed } from '@/core/what-if/assuming'
import { setLinkParams } from '@/store/location'

export function setAssumptions(assumptions: readonly Assumption[]): void {
  setLinkParams({ assume: formatAssumptions(assumptions) })
}

export function addAssumptions(assumed: Assumed | undefined, added: readonly Assumption[]): void {
  setAssumptions(withAssumptions(assumed?.assumptions ?? [], added))
}

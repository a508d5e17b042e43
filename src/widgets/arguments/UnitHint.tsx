import type { ReactNode } from 'react'
import { amountUnit } from '@/core/abi/units'
import { Boundary } from '@/ui/Boundary'
import { lazyNamed } from '@/ui/lazyNamed'
import type { UnitDoubtProps } from './UnitDoubt'

const UnitDoubt = lazyNamed(async () => (await import('./UnitDoubt')).UnitDoubt)

/** Loads `UnitDoubt` once a field holds an amount of a known token or coin. */
export function UnitHint(props: UnitDoubtProps): ReactNode {
  const { param, values, scope, children = null } = props
  if (!amountUnit(scope.token, scope.entryName, param) || !values.some(Boolean)) return children
  return (
    <Boundary name="The amount" fallback={children}>
      <UnitDoubt {...props} />
    </Boundary>
  )
}

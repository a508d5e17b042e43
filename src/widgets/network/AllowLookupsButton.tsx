import type { ReactNode } from 'react'
import { lookupConsentSetting } from '@/store/inspections'
import { Button } from '@/ui/Button'

/** The text beside it must say who would see what. */
export function AllowLookupsButton(): ReactNode {
  return (
    <Button size="sm" variant="primary" onClick={() => lookupConsentSetting.set(true)}>
      Allow lookups
    </Button>
  )
}

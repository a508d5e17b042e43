import { RotateCw } from 'lucide-react'
import { type ReactNode, useContext } from 'react'
import { NAMES_MISSING } from '@/core/contract/names/names'
import { NamingContext } from '@/hooks/naming'
import { Button } from '@/ui/Button'
import { Notice } from '@/ui/Notice'
import { ConsentNotice } from './ConsentNotice'

/** Goes above what is named. It is there from the first drawing or not at all, so that it moves nothing. */
export function LookupOffer(): ReactNode {
  return useContext(NamingContext)?.lacksAbi && <ConsentNotice />
}

/** Goes below what is named, since it comes late: failed lookups, or the offer if the need shows only now. */
export function NameNotices({ isAlone }: { /** No `LookupOffer` is above. */ isAlone?: boolean }): ReactNode {
  const naming = useContext(NamingContext)
  if (!naming) return null
  const { names, lacksAbi, isSearching, retry } = naming
  return (
    <>
      {names.mayGain && (isAlone || !lacksAbi) && <ConsentNotice />}
      {names.failures.length > 0 && (
        <Notice
          title={NAMES_MISSING}
          actions={
            <Button size="sm" icon={RotateCw} busy={isSearching} onClick={retry}>
              Look up names again
            </Button>
          }
        >
          {names.failures.join(' ')}
        </Notice>
      )}
    </>
  )
}

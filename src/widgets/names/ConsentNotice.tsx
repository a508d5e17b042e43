import type { ReactNode } from 'react'
import { useObservable } from '@/hooks/useObservable'
import { lookupConsentSetting } from '@/store/inspections'
import { Button } from '@/ui/Button'
import { Notice } from '@/ui/Notice'

/** Asks once. Either answer can be changed on the Networks screen. */
export function ConsentNotice({ of = 'ABIs and function names' }: { of?: string }): ReactNode {
  if (useObservable(lookupConsentSetting) !== undefined) return null
  return (
    <Notice
      tone="accent"
      title={`Look up ${of} online?`}
      actions={
        <>
          <Button size="sm" variant="primary" onClick={() => lookupConsentSetting.set(true)}>
            Allow lookups
          </Button>
          <Button size="sm" onClick={() => lookupConsentSetting.set(false)}>
            No, thanks
          </Button>
        </>
      }
    >
      Sourcify, and Etherscan if you add a key, would see your IP address and the contracts that you look up. So would
      GitHub, which serves the clear-signing registry. You can change your answer under{' '}
      <a href="#/networks" className="link">
        Networks
      </a>
      .
    </Notice>
  )
}

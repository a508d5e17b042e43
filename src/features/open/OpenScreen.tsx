import { clsx } from 'clsx'
import type { ReactNode } from 'react'
import { useObservable } from '@/hooks/useObservable'
import { knownContracts } from '@/store/contracts'
import { Page } from '@/ui/Page'
import { ListedContracts } from './ListedContracts'
import { OpenForm } from './OpenForm'
import { SkippedContracts } from './SkippedContracts'

/** `children` go beside the form: another way to begin. */
export function OpenScreen({ children }: { children: ReactNode }): ReactNode {
  const isNewcomer = useObservable(knownContracts).size === 0
  return (
    <Page title="Call any contract" intro="See what will happen before you sign. No server, no account, no API key.">
      <SkippedContracts />
      {/* On a phone the form fills the screen, and would hide the playground from those whom it is for. */}
      <div className={clsx('flex flex-col gap-5', isNewcomer && 'max-sm:flex-col-reverse')}>
        <OpenForm />
        {children}
      </div>
      <ListedContracts />
    </Page>
  )
}

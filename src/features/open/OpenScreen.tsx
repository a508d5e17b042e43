import { clsx } from 'clsx'
import type { ReactNode } from 'react'
import { PlaygroundButton } from '@/features/rehearsal/PlaygroundButton'
import { knownContracts } from '@/store/contracts'
import { useObservable } from '@/store/observable'
import { Page } from '@/ui/Page'
import { ListedContracts } from './ListedContracts'
import { OpenForm } from './OpenForm'

export function OpenScreen(): ReactNode {
  const isNewcomer = useObservable(knownContracts).size === 0
  return (
    <Page title="Call any contract" intro="See what will happen before you sign. No server, no account, no API key.">
      {/* On a phone the form fills the screen, and would hide the playground from those whom it is for. */}
      <div className={clsx('flex flex-col gap-5', isNewcomer && 'max-sm:flex-col-reverse')}>
        <OpenForm />
        <PlaygroundButton />
      </div>
      <ListedContracts />
    </Page>
  )
}

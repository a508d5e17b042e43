import type { ReactNode } from 'react'
import { PlaygroundButton } from '@/features/rehearsal/PlaygroundButton'
import { Page } from '@/ui/Page'
import { ListedContracts } from './ListedContracts'
import { OpenForm } from './OpenForm'

export function OpenScreen(): ReactNode {
  return (
    <Page title="Call any contract" intro="See what will happen before you sign. No server, no account, no API key.">
      <OpenForm />
      <PlaygroundButton />
      <ListedContracts />
    </Page>
  )
}

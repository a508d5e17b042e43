import type { ReactNode } from 'react'
import { Page, PageSection } from '@/ui/Page'
import { BackupSection } from './BackupSection'
import { LabelsSection } from './LabelsSection'
import { SavedContractsSection } from './SavedContractsSection'

export function WorkspaceScreen(): ReactNode {
  return (
    <Page title="Workspace" intro="Everything here is kept in this browser, and nowhere else.">
      <PageSection title="Contracts">
        <SavedContractsSection />
      </PageSection>
      <PageSection title="Labels" hint="shown wherever the address appears, on every network">
        <LabelsSection />
      </PageSection>
      <PageSection title="Backup">
        <BackupSection />
      </PageSection>
    </Page>
  )
}

import { Rocket } from 'lucide-react'
import type { ReactNode } from 'react'
import { formatLink } from '@/core/formats/links/route'
import { visibleText } from '@/core/lib/visibleText'
import { useKeptText } from '@/hooks/useKeptText'
import { useNetwork } from '@/hooks/useNetwork'
import { navigate } from '@/store/location'
import { EmptyState } from '@/ui/EmptyState'
import { Notice } from '@/ui/Notice'
import { Page } from '@/ui/Page'
import { AbiBox } from '@/widgets/abi-input/AbiBox'
import { NetworkField } from '@/widgets/network/NetworkField'
import { ScopeBar } from '@/widgets/run-as/ScopeBar'
import { ScopeProvider } from '@/widgets/run-as/ScopeProvider'
import { DeployForm } from './DeployForm'
import { SavedArtifacts } from './SavedArtifacts'
import { deployEditedAt } from './useDeployedContracts'
import { useKeptArtifact } from './useKeptArtifact'

export function DeployScreen(): ReactNode {
  const network = useNetwork()
  const [text, setText] = useKeptText('artifact')
  const reading = useKeptArtifact(text)
  const { candidate } = reading
  const source = candidate ?? reading.code
  const noteEdit = (): void => deployEditedAt.set(Date.now())
  const picker = (
    <div className="w-full text-left sm:w-72">
      <NetworkField chainId={network.chainId} onChange={(chainId) => navigate(formatLink(`${chainId}/deploy`))} />
    </div>
  )

  if (network.unavailable.deploy) {
    return (
      <EmptyState icon={Rocket} heading title="Deploying is not available here" actions={picker}>
        {network.unavailable.deploy}
      </EmptyState>
    )
  }

  function changeText(next: string): void {
    noteEdit()
    setText(next)
  }

  function copySaved(artifact: string): void {
    reading.setFiles([])
    changeText(artifact)
  }

  const outcome = network.ephemeral ? 'listed until this page is closed' : 'saved'
  return (
    <Page
      title="Deploy"
      intro={`Create a contract on ${visibleText(network.name)}. Once it is confirmed, it is opened and ${outcome}.`}
      actions={<SavedArtifacts onPick={copySaved} />}
    >
      <div className="grid grid-cols-1 gap-3" onChange={noteEdit}>
        <div className="card grid grid-cols-1 gap-4 p-4">
          {picker}
          <AbiBox
            forDeployment
            text={text}
            onTextChange={changeText}
            reading={reading}
            rows={4}
            hint="From Foundry’s out/, Hardhat’s artifacts/, Truffle, Remix or solc. Callboard does not compile."
          />
        </div>
        {candidate && !candidate.bytecode && (
          <Notice tone="warning" role="alert" title="There is no creation code in this.">
            An ABI or source alone cannot be deployed, nor can an interface or an abstract contract. Give the compiler’s
            artifact of a whole contract.
          </Notice>
        )}
        {source?.bytecode && (
          <ScopeProvider>
            <ScopeBar />
            <DeployForm key={`${source.name}:${source.bytecode}`} source={source} candidate={candidate} />
          </ScopeProvider>
        )}
      </div>
    </Page>
  )
}

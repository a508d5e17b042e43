import { useQuery } from '@tanstack/react-query'
import { Link, RotateCw, ShieldCheck, X } from 'lucide-react'
import { type DragEvent, type ReactNode, useState } from 'react'
import { LookupError } from '@/core/chain/lookups/fetchJson'
import { checkHref } from '@/core/formats/requests/checkLink'
import { ConsentNeeded } from '@/core/formats/requests/openRequest'
import { errorMessage } from '@/core/lib/errorMessage'
import { visibleText } from '@/core/lib/visibleText'
import { pastedRequestQuery } from '@/hooks/queries/pastedRequest'
import { useLookupsAllowed } from '@/hooks/useLookupsAllowed'
import { useNetwork } from '@/hooks/useNetwork'
import { useObservable } from '@/hooks/useObservable'
import { addDescriptors, droppedDescriptors } from '@/store/descriptors'
import { absoluteUrl, currentLink } from '@/store/location'
import { Button } from '@/ui/Button'
import { CopyButton } from '@/ui/CopyButton'
import { Textarea } from '@/ui/controls'
import { EmptyState } from '@/ui/EmptyState'
import { Field } from '@/ui/Field'
import { FileButton } from '@/ui/FileButton'
import { Notice } from '@/ui/Notice'
import { Page } from '@/ui/Page'
import { Spinner } from '@/ui/Spinner'
import { AllowLookupsButton } from '@/widgets/network/AllowLookupsButton'
import { ExampleButtons } from './ExampleButtons'
import { ProposalList } from './ProposalList'
import { RequestView } from './RequestView'
import { readCheckFiles } from './readCheckFiles'
import { useCheckText } from './useCheckText'

function DroppedDescriptors(): ReactNode {
  const files = useObservable(droppedDescriptors)
  if (files.length === 0) return null
  return (
    <div className="flex items-center gap-2 text-muted text-xs">
      <p className="min-w-0 truncate">Descriptors in use: {files.map(({ path }) => visibleText(path)).join(', ')}</p>
      <Button variant="ghost" size="sm" onClick={() => droppedDescriptors.set([])}>
        Remove descriptors
      </Button>
    </div>
  )
}

function Consent(): ReactNode {
  return (
    <Notice tone="accent" title="Fetch this transaction from Safe’s service?" actions={<AllowLookupsButton />}>
      The service would see your IP address and the transaction’s hash. Its answer is not trusted: the hash is computed
      here. This also allows ABI lookups, and can be undone under Networks.
    </Notice>
  )
}

/** `children` choose the network. */
export function CheckScreen({ children }: { children: ReactNode }): ReactNode {
  const network = useNetwork()
  const { text, isSettled, problem, change } = useCheckText()
  const [fileProblem, setFileProblem] = useState<string>()
  const lookups = useLookupsAllowed()
  const isBlank = text.trim() === ''
  const {
    data: signable,
    error,
    refetch,
  } = useQuery({ ...pastedRequestQuery(text, lookups), enabled: isSettled && !isBlank })

  function edit(next: string): void {
    setFileProblem(undefined)
    change(next)
  }

  async function takeFiles(files: File[]): Promise<void> {
    try {
      const read = await readCheckFiles(files)
      setFileProblem(undefined)
      if (read.descriptors.length > 0) addDescriptors(read.descriptors)
      if (read.text !== undefined) change(read.text)
    } catch (cause) {
      setFileProblem(errorMessage(cause))
    }
  }

  function drag(event: DragEvent): void {
    if (!event.dataTransfer.types.includes('Files')) return
    event.preventDefault()
    if (event.type === 'drop') void takeFiles([...event.dataTransfer.files])
  }

  function link(): string {
    const { from, safe, nonce } = currentLink.get().params
    return absoluteUrl(checkHref(network.chainId, text, { from, safe, nonce }))
  }

  const isLookupError = error instanceof LookupError
  const unreadable = error && !isLookupError && !(error instanceof ConsentNeeded) && errorMessage(error)
  const tools = (
    <div className="flex items-center gap-1">
      {/* A Safe transaction has a link of its own below, which carries every signature. */}
      {signable && signable.kind !== 'safe' && <CopyButton icon={Link} label="Copy link" text={link} />}
      {text !== '' && (
        <Button variant="ghost" size="sm" icon={X} onClick={() => edit('')}>
          Clear
        </Button>
      )}
      <FileButton size="sm" label="Open a file" onFiles={takeFiles} />
    </div>
  )

  return (
    <Page title="Check" intro={`See what a signature would do on ${visibleText(network.name)}, before you give it.`}>
      <div className="sm:max-w-80">{children}</div>
      <Field label="What to check" aside={tools} error={fileProblem ?? problem ?? unreadable}>
        {(control) => (
          <Textarea
            {...control}
            mono
            rows={5}
            placeholder="Paste what a wallet or a site asks you to sign"
            value={text}
            onDragOver={drag}
            onDrop={drag}
            onChange={(event) => edit(event.target.value)}
          />
        )}
      </Field>
      <DroppedDescriptors />
      {error instanceof ConsentNeeded && <Consent />}
      {isLookupError && (
        <Notice
          tone="danger"
          role="alert"
          title="The transaction could not be fetched."
          actions={
            <Button size="sm" icon={RotateCw} onClick={() => void refetch()}>
              Try again
            </Button>
          }
        >
          {errorMessage(error)}
        </Notice>
      )}
      {signable && <RequestView key={`${network.key} ${text}`} text={text} request={signable} />}
      {!isBlank && !signable && !error && <Spinner>Reading…</Spinner>}
      {isBlank && (
        <>
          <div className="card">
            <EmptyState icon={ShieldCheck} title="Nothing to check yet" actions={<ExampleButtons onExample={edit} />}>
              Paste a transaction, a permit or other typed data, a message, or a Safe transaction or its link.
            </EmptyState>
          </div>
          <ProposalList />
        </>
      )}
    </Page>
  )
}

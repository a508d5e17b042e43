import { Binary } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { callableEntries, rawCall } from '@/core/abi/codec/bareCalls'
import type { LinkTarget } from '@/core/formats/links/linkTarget'
import type { OpenContract } from '@/hooks/openContract'
import { lazyNamed } from '@/ui/lazyNamed'
import { SectionHeading } from '@/ui/SectionHeading'
import { FunctionForm } from '../forms/FunctionForm'
import { FoldedForm } from './FoldedForm'
import { PasteCalldata } from './PasteCalldata'
import { SignatureFields } from './SignatureFields'

const StorageReader = lazyNamed(async () => (await import('../storage/StorageReader')).StorageReader)

/** What works at any address, whatever its ABI says. */
export function LowLevelSection({ contract, target }: { contract: OpenContract; target: LinkTarget }): ReactNode {
  const { fn } = target.params
  const isUnlisted = fn && ![rawCall, ...callableEntries(contract.abi)].some(({ signature }) => signature === fn)
  // A lookup may list the function a moment later, which must not take the form from someone who is using it.
  const [usedOnVisit, setUsedOnVisit] = useState<number>()
  const unlisted = isUnlisted || usedOnVisit === target.visit ? target : undefined
  return (
    <div>
      <SectionHeading title="Low level" hint="needs no ABI" icon={Binary} />
      <div className="card">
        <FunctionForm contract={contract} fn={rawCall} target={fn === rawCall.signature ? target : undefined} />
        <FoldedForm
          key={unlisted?.visit}
          title="By signature"
          hint="call a function that is not listed"
          startsUnfolded={Boolean(unlisted)}
          onFocus={() => setUsedOnVisit(unlisted?.visit)}
        >
          <SignatureFields contract={contract} linkParams={unlisted?.params} />
        </FoldedForm>
        <FoldedForm title="Paste calldata" hint="fill the form that matches it">
          <PasteCalldata contract={contract} />
        </FoldedForm>
        <FoldedForm title="Storage" hint="read any variable, private ones too" unmountsWhenFolded>
          <StorageReader contract={contract} />
        </FoldedForm>
      </div>
    </div>
  )
}

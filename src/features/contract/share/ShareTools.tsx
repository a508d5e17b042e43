import { Code, Link } from 'lucide-react'
import { type ReactNode, useEffect, useState } from 'react'
import { type FormDraft, isBlankDraft } from '@/core/abi/arguments/draft'
import type { FunctionEntry } from '@/core/abi/model'
import type { Call } from '@/core/chain/call'
import { abiLinkParam } from '@/core/formats/links/callLink'
import { draftParams } from '@/core/formats/links/formLink'
import { contractHref, type LinkParams } from '@/core/formats/links/route'
import type { OpenContract } from '@/hooks/openContract'
import type { CallFields } from '@/hooks/useCallFields'
import { useNetwork } from '@/hooks/useNetwork'
import { useScope } from '@/hooks/useScope'
import { absoluteUrl, currentLink } from '@/store/location'
import { Boundary } from '@/ui/Boundary'
import { CopyButton } from '@/ui/CopyButton'
import { IconButton } from '@/ui/IconButton'
import { lazyNamed } from '@/ui/lazyNamed'
import { filledForms } from './filledForms'

const CodeDialog = lazyNamed(async () => (await import('./CodeDialog')).CodeDialog)

interface ShareToolsProps {
  contract: OpenContract
  fn: FunctionEntry
  draft: FormDraft
  fields: CallFields
  call: Call | undefined
}

export function ShareTools({ contract, fn, draft, fields, call }: ShareToolsProps): ReactNode {
  const network = useNetwork()
  const { from, block, assumed, rerun } = useScope()
  const { format } = network.addressFormat
  const [showsCode, setShowsCode] = useState(false)
  const snippet = call &&
    fields.exact && { call: { ...call, to: contract.address }, block, fn, values: fields.exact.values }

  const noCode =
    network.unavailable.copyAsCode ?? (assumed && 'Code cannot carry assumptions. Copy the link, which can')

  const content = (): LinkParams => draftParams(fn, draft, fields.args.context)
  useEffect(() => {
    if (draft.value !== '0' || !draft.args.every(isBlankDraft)) filledForms.set(fn.signature, content)
    return () => void filledForms.delete(fn.signature)
  })

  function link(): string {
    const params = {
      abi: abiLinkParam(contract.sharedAbi ?? contract.abi, fn),
      ...content(),
      // Only a sender that was chosen: the user's own account is not the link's business.
      from: currentLink.get().params.from && from && format(from),
      block: block === 'latest' ? undefined : block.toString(),
      assume: assumed?.key,
      rerun,
    }
    return absoluteUrl(contractHref(network.chainId, format(contract.address), params))
  }

  return (
    <>
      <CopyButton text={link} label="Copy link" icon={Link} />
      <IconButton
        icon={Code}
        label="Copy as code"
        title={noCode ?? (snippet ? 'Copy as code' : 'Fill the form in to copy it as code')}
        disabled={!snippet || Boolean(noCode)}
        onClick={() => setShowsCode(true)}
      />
      {showsCode && snippet && (
        <Boundary name="The code" fallback={null}>
          <CodeDialog snippet={snippet} onClose={() => setShowsCode(false)} />
        </Boundary>
      )}
    </>
  )
}

import { Link } from 'lucide-react'
import type { ReactNode } from 'react'
import { draftToText } from '@/abi/grammar/draft'
import type { FunctionEntry } from '@/abi/model'
import type { Call } from '@/chain/call'
import { useScope } from '@/features/call/scope'
import type { CallFields } from '@/features/call/useCallFields'
import type { OpenContract } from '@/features/contract/OpenContract'
import { useNetwork } from '@/features/network/NetworkContext'
import type { FormDraft } from '@/store/drafts'
import { absoluteUrl, currentLink } from '@/store/location'
import { contractHref } from '@/store/route'
import { CopyButton } from '@/ui/CopyButton'
import { abiLinkParam, exactArgs, formParams } from './callLink'

interface ShareToolsProps {
  contract: OpenContract
  fn: FunctionEntry
  draft: FormDraft
  fields: CallFields
  call: Call | undefined
}

export function ShareTools({ contract, fn, draft, fields }: ShareToolsProps): ReactNode {
  const network = useNetwork()
  const { from, block } = useScope()
  const { format } = network.addressFormat

  function link(): string {
    const { values } = fields.args
    const args = values
      ? exactArgs(network, fn, values)
      : fn.inputs.map((input, index) => draftToText(input, draft.args[index] ?? ''))
    const params = {
      abi: abiLinkParam(contract.abi, fn),
      ...formParams(fn, args, fields.value.values?.[0] as bigint | undefined),
      // Only a sender that was chosen: the user's own account is not the link's business.
      from: currentLink.get().params.from && from && format(from),
      block: block === 'latest' ? undefined : block.toString(),
    }
    return absoluteUrl(contractHref(network.chainId, format(contract.address), params))
  }

  return <CopyButton text={link} label="Copy link" icon={Link} />
}

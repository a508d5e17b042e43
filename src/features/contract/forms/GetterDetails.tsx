import type { ReactNode } from 'react'
import type { FormDraft } from '@/core/abi/arguments/draft'
import type { FunctionEntry } from '@/core/abi/model'
import type { OpenContract } from '@/hooks/openContract'
import { useCallFields } from '@/hooks/useCallFields'
import { useNetwork } from '@/hooks/useNetwork'
import { useScope } from '@/hooks/useScope'
import { DataBlock } from '@/ui/DataBlock'
import { Doc } from '@/widgets/values/Doc'
import { ShareTools } from '../share/ShareTools'
import { FunctionSourceButton } from '../source-browser/SourceButtons'
import { ReadTools } from './ReadTools'

const noDraft: FormDraft = { args: [], value: '0' }

/** What unfolds under a getter, whose value is already in its row. */
export function GetterDetails({ contract, fn }: { contract: OpenContract; fn: FunctionEntry }): ReactNode {
  const call = {
    chainId: useNetwork().chainId,
    from: useScope().from,
    to: contract.address,
    data: fn.selector,
    value: 0n,
  }
  const fields = useCallFields(fn.inputs, noDraft, false)
  return (
    <>
      <Doc text={fn.doc} />
      <div className="flex items-center gap-2">
        <div className="min-w-0 flex-1">
          <DataBlock label="Calldata" text={call.data} />
        </div>
        <div className="flex items-center">
          <ReadTools contract={contract} fn={fn} call={call} />
          <FunctionSourceButton fn={fn} />
          <ShareTools contract={contract} fn={fn} draft={noDraft} fields={fields} call={call} />
        </div>
      </div>
    </>
  )
}

import { type ReactNode, useMemo, useState } from 'react'
import { calldataOf } from '@/abi/bareCalls'
import type { FunctionEntry } from '@/abi/model'
import { takesValue } from '@/abi/mutability'
import { visibleText } from '@/abi/visibleText'
import type { Call } from '@/chain/call'
import { ArgumentFields } from '@/features/arguments/ArgumentFields'
import type { OpenContract } from '@/features/contract/OpenContract'
import { useNetwork } from '@/features/network/NetworkContext'
import { ShareTools } from '@/features/share/ShareTools'
import type { LinkParams } from '@/store/route'
import { addressId } from '@/store/schemas'
import { Notice } from '@/ui/Notice'
import { CallActions } from './CallActions'
import { draftFromLink } from './linkTarget'
import { useScope } from './scope'
import { useCallFields } from './useCallFields'
import { useFormDraft } from './useFormDraft'
import { ValueField } from './ValueField'

interface FunctionFieldsProps {
  contract: OpenContract
  fn: FunctionEntry
  /** The parameters of a link that names this function. They are read once. */
  linkParams: LinkParams | undefined
}

/** The inside of a function's form: it turns typed text into a Call. */
export function FunctionFields({ contract, fn, linkParams }: FunctionFieldsProps): ReactNode {
  const { chainId } = useNetwork()
  const { from } = useScope()
  const { address, token } = contract
  const [link] = useState(() => draftFromLink(fn, linkParams ?? {}))
  const [draft, changeDraft] = useFormDraft(`${addressId(chainId, address)}:${fn.signature}`, fn, link.draft)
  const [showAllProblems, setShowAllProblems] = useState(false)
  const fields = useCallFields(fn.inputs, draft, takesValue(fn), token)
  const { exact } = fields
  const call = useMemo(
    (): Call | undefined =>
      exact && { chainId, from, to: address, data: calldataOf(fn, exact.values), value: exact.value },
    [chainId, from, address, fn, exact],
  )

  return (
    <>
      {fn.doc && <p className="wrap-anywhere text-muted">{visibleText(fn.doc)}</p>}
      {draft === link.draft &&
        link.problems.map((problem) => (
          <Notice key={problem} tone="warning" role="alert">
            {problem}
          </Notice>
        ))}
      {fn.inputs.length > 0 && (
        <ArgumentFields
          params={fn.inputs}
          drafts={draft.args}
          onChange={(args) => changeDraft({ args })}
          parsed={fields.args}
          showAllProblems={showAllProblems}
          entryName={fn.name}
          token={token}
        />
      )}
      {takesValue(fn) && (
        <ValueField text={draft.value} onChange={(value) => changeDraft({ value })} parsed={fields.value} />
      )}
      <CallActions
        call={call}
        fn={fn}
        title={fn.signature}
        token={token}
        onIncomplete={() => setShowAllProblems(true)}
        tools={<ShareTools contract={contract} fn={fn} draft={draft} fields={fields} call={call} />}
      />
    </>
  )
}

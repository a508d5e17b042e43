import { type ReactNode, useMemo, useState } from 'react'
import { concat } from 'viem'
import { encodeParams } from '@/core/abi/codec/encode'
import type { CreationCode } from '@/core/abi/deploy/creationCode'
import type { FunctionEntry } from '@/core/abi/model'
import { takesValue } from '@/core/abi/mutability'
import type { Call } from '@/core/chain/call'
import { useCallFields } from '@/hooks/useCallFields'
import { useFormDraft } from '@/hooks/useFormDraft'
import { useNetwork } from '@/hooks/useNetwork'
import { useScope } from '@/hooks/useScope'
import type { Deployment } from '@/store/activity'
import { Notice } from '@/ui/Notice'
import { SectionHeading } from '@/ui/SectionHeading'
import { ArgumentFields } from '@/widgets/arguments/ArgumentFields'
import { CallActions } from '@/widgets/call/CallActions'
import { ValueField } from '@/widgets/call/ValueField'
import { useLibraries } from './useLibraries'

interface ConstructorFieldsProps {
  code: CreationCode
  /** The constructor, shaped as a function. */
  fn: FunctionEntry
  /** Tells this contract's draft from another's. It is read once. */
  draftId: string
  deployment: Deployment
}

/** Turns libraries, arguments and a value into the Call that creates a contract. */
export function ConstructorFields({ code, fn, draftId, deployment }: ConstructorFieldsProps): ReactNode {
  const { chainId } = useNetwork()
  const { from } = useScope()
  const [draft, changeDraft] = useFormDraft(draftId, fn, undefined)
  const [showAllProblems, setShowAllProblems] = useState(false)
  const libraries = useLibraries(code)
  const fields = useCallFields(fn.inputs, draft, takesValue(fn))
  const { linked } = libraries
  const { exact } = fields
  const call = useMemo(
    (): Call | undefined =>
      exact &&
      linked && { chainId, from, data: concat([linked, encodeParams(fn.inputs, exact.values)]), value: exact.value },
    [chainId, from, linked, fn, exact],
  )

  return (
    <>
      {code.libraries.length > 0 && (
        <Group title="Libraries" hint="deployed beforehand; their addresses go into the code">
          <ArgumentFields {...libraries.fields} showAllProblems={showAllProblems} />
          {libraries.remarks.map(({ tone, text }, index) => (
            <Notice key={index} tone={tone} role="alert">
              {text}
            </Notice>
          ))}
        </Group>
      )}
      {fn.inputs.length > 0 && (
        <Group title="Constructor" hint="runs once, as the contract is created">
          <ArgumentFields
            params={fn.inputs}
            drafts={draft.args}
            onChange={(args) => changeDraft({ args })}
            parsed={fields.args}
            showAllProblems={showAllProblems}
          />
        </Group>
      )}
      {takesValue(fn) && (
        <ValueField text={draft.value} onChange={(value) => changeDraft({ value })} parsed={fields.value} />
      )}
      <CallActions
        call={call}
        title={`Deploy ${deployment.name ?? 'a contract'}`}
        deployment={deployment}
        isResolving={fields.args.isResolving}
        onIncomplete={() => setShowAllProblems(true)}
      />
    </>
  )
}

function Group({ title, hint, children }: { title: string; hint: string; children: ReactNode }): ReactNode {
  return (
    <div className="border-line border-t pt-3">
      <SectionHeading title={title} hint={hint} />
      <div className="grid grid-cols-1 gap-2">{children}</div>
    </div>
  )
}

import { Table } from 'lucide-react'
import { type ReactNode, useMemo, useState } from 'react'
import type { FormDraft } from '@/core/abi/arguments/draft'
import { parseArgument } from '@/core/abi/arguments/parseArgument'
import { calldataOf } from '@/core/abi/codec/bareCalls'
import { callTitle } from '@/core/abi/codec/storedFunction'
import type { FunctionEntry } from '@/core/abi/model'
import { takesValue } from '@/core/abi/mutability'
import type { Call } from '@/core/chain/call'
import { draftFromLink } from '@/core/formats/links/linkTarget'
import type { LinkParams } from '@/core/formats/links/route'
import type { OpenContract } from '@/hooks/openContract'
import { useCallFields } from '@/hooks/useCallFields'
import { useFormDraft } from '@/hooks/useFormDraft'
import { useNetwork } from '@/hooks/useNetwork'
import { useScope } from '@/hooks/useScope'
import { useIsTokenLoading } from '@/hooks/useToken'
import { currentLink, setLinkParams } from '@/store/location'
import { addressId } from '@/store/schemas'
import { Boundary } from '@/ui/Boundary'
import { IconButton } from '@/ui/IconButton'
import { lazyNamed } from '@/ui/lazyNamed'
import { Notice } from '@/ui/Notice'
import { ArgumentFields } from '@/widgets/arguments/ArgumentFields'
import { CallActions } from '@/widgets/call/CallActions'
import { ValueField } from '@/widgets/call/ValueField'
import { Doc } from '@/widgets/values/Doc'
import { useBulkRequest } from '../bulk/useBulkRequest'
import { useSweep } from '../bulk/useSweep'
import { ShareTools } from '../share/ShareTools'
import { FunctionSourceButton } from '../source-browser/SourceButtons'
import { PERMIT_FORMS } from './permitForms'
import { ReadTools } from './ReadTools'

const FunctionCsvDialog = lazyNamed(async () => (await import('./FunctionCsvDialog')).FunctionCsvDialog)

const PermitSigning = lazyNamed(async () => (await import('./PermitSigning')).PermitSigning)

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
  const [draft, saveDraft] = useFormDraft(`${addressId(chainId, address)}:${fn.signature}`, fn, link.draft)
  const [showAllProblems, setShowAllProblems] = useState(false)
  const fields = useCallFields(fn.inputs, draft, takesValue(fn), token)
  const { exact } = fields
  const call = useMemo(
    (): Call | undefined =>
      exact && { chainId, from, to: address, data: calldataOf(fn, exact.values), value: exact.value },
    [chainId, from, address, fn, exact],
  )
  const sweep = useSweep(fn, draft.args, fields.args, token)
  const isTokenLoading = useIsTokenLoading(address)
  // Until the token has answered, a word after a number may be its symbol, and a fraction may be in its unit.
  const awaitsUnit = (at: number): boolean =>
    isTokenLoading && !fields.args.results[at]?.ok && /\d(\s+[a-z]|\.\d)/i.test(String(draft.args[at]))
  const bulk = useBulkRequest(contract, fn, draft)
  const [showsCsv, setShowsCsv] = useState(false)
  const permit = PERMIT_FORMS.get(fn.signature)
  const { rows } = sweep
  const value = fields.value.values?.[0]
  const readMany = rows && typeof value === 'bigint' ? () => bulk.start(rows(), value) : undefined

  /** The page's link follows the form that was last typed in, which is the one that "Share" shares. */
  function changeDraft(changes: Partial<FormDraft>): void {
    if (currentLink.get().params.fn !== fn.signature)
      setLinkParams({ fn: fn.signature, args: undefined, value: undefined })
    saveDraft(changes)
  }

  function usesToken(): boolean {
    const context = { ...fields.args.context, token: undefined }
    return fn.inputs.some((param, at) => !parseArgument(param, draft.args[at] ?? '', context).ok)
  }

  return (
    <>
      <Doc text={fn.doc} />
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
          echoFor={(at) => (awaitsUnit(at) ? 'Reading the token’s unit…' : sweep.echoFor(at))}
        />
      )}
      {permit && (
        <Boundary name="Signing" fallback={null}>
          <PermitSigning
            token={address}
            form={permit}
            drafts={draft.args}
            parsed={fields.args}
            onFill={(args) => changeDraft({ args })}
          />
        </Boundary>
      )}
      {takesValue(fn) && (
        <ValueField text={draft.value} onChange={(text) => changeDraft({ value: text })} parsed={fields.value} />
      )}
      <CallActions
        call={call}
        fn={fn}
        title={callTitle(fn)}
        token={token}
        usesToken={usesToken}
        isResolving={fields.args.isResolving || fn.inputs.some((_, at) => awaitsUnit(at))}
        onIncomplete={() => setShowAllProblems(true)}
        onReadMany={readMany}
        onStart={bulk.clear}
        showsTable={Boolean(bulk.outcome)}
        tools={
          <>
            {(fn.inputs.length > 0 || takesValue(fn)) && (
              <IconButton icon={Table} label="Use a CSV" onClick={() => setShowsCsv(true)} />
            )}
            <ReadTools contract={contract} fn={fn} call={call} />
            <FunctionSourceButton fn={fn} />
            <ShareTools contract={contract} fn={fn} draft={draft} fields={fields} call={call} />
          </>
        }
      />
      {bulk.outcome}
      {showsCsv && (
        <Boundary name="The CSV import" fallback={null}>
          <FunctionCsvDialog
            contract={contract}
            fn={fn}
            draft={draft}
            fields={fields}
            onRead={bulk.start}
            onClose={() => setShowsCsv(false)}
          />
        </Boundary>
      )}
    </>
  )
}

import { clsx } from 'clsx'
import { memo, type ReactNode, useEffect, useRef, useState } from 'react'
import { isBareCall } from '@/core/abi/codec/bareCalls'
import type { FunctionEntry } from '@/core/abi/model'
import { isReadOnly } from '@/core/abi/mutability'
import { typeName } from '@/core/abi/typeName'
import type { FunctionNote } from '@/core/contract/checkAbi'
import type { LinkTarget } from '@/core/formats/links/linkTarget'
import { visibleText } from '@/core/lib/visibleText'
import type { OpenContract } from '@/hooks/openContract'
import { useNetwork } from '@/hooks/useNetwork'
import { currentLink, setLinkParams } from '@/store/location'
import { Badge } from '@/ui/Badge'
import { Boundary } from '@/ui/Boundary'
import { FoldIcon } from '@/ui/FoldIcon'
import { preloadPreview } from '@/widgets/call/preloadPreview'
import { NoteBadges, NoteWarnings } from '../identity/FunctionNotes'
import { FunctionFields } from './FunctionFields'
import { GetterDetails } from './GetterDetails'
import { GetterValue } from './GetterValue'

interface FunctionFormProps {
  contract: OpenContract
  fn: FunctionEntry
  note?: FunctionNote
  /** Shows its value in its row, without being asked. */
  isLive?: boolean
  startsUnfolded?: boolean
  /** Set when the link that was followed names this function. */
  target?: LinkTarget
  hidden?: boolean
}

/** One function: a row that unfolds into its form. Fields are built on first unfolding, so a long ABI stays cheap. */
export const FunctionForm = memo(function FunctionForm({
  contract,
  fn,
  note,
  isLive,
  startsUnfolded,
  target,
  hidden,
}: FunctionFormProps): ReactNode {
  const { unavailable } = useNetwork()
  const [isUnfolded, setUnfolded] = useState(Boolean(startsUnfolded || target))
  const [hasFields, setHasFields] = useState(isUnfolded)
  const [followed, setFollowed] = useState(target)
  const [filledBy, setFilledBy] = useState(target)
  const form = useRef<HTMLFormElement>(null)

  if (target && target !== followed) {
    setFollowed(target)
    setUnfolded(true)
    setHasFields(true)
    if (target.params.args || target.params.value) setFilledBy(target)
  }

  useEffect(() => {
    if (!target) return
    form.current?.scrollIntoView({ block: 'start' })
    form.current?.querySelector('button')?.focus({ preventScroll: true })
  }, [target])

  function toggle(): void {
    setUnfolded(!isUnfolded)
    setHasFields(true)
    if (isUnfolded && currentLink.get().params.fn !== fn.signature) return
    setLinkParams({ fn: isUnfolded ? undefined : fn.signature, args: undefined, value: undefined })
  }

  return (
    <form
      ref={form}
      aria-label={fn.signature === 'raw' ? fn.name : fn.signature}
      hidden={hidden}
      data-noted={note && ''}
      noValidate
      onFocus={isReadOnly(fn) || unavailable.preview ? undefined : preloadPreview}
      onSubmit={(event) => event.preventDefault()}
      className={clsx(
        'border-line border-t first:border-t-0',
        !isUnfolded && !isLive && '[contain-intrinsic-size:auto_37px] [content-visibility:auto]',
      )}
    >
      <div className="flex flex-wrap items-start">
        <h3 className={isLive ? 'min-w-39 max-w-full sm:w-48 sm:group-has-data-noted/forms:w-72' : 'w-full min-w-0'}>
          <button
            type="button"
            aria-expanded={isUnfolded}
            onClick={toggle}
            className="group flex min-h-9 w-full flex-wrap items-center gap-1.5 rounded-lg py-1 pr-3 pl-2 text-left -outline-offset-2"
          >
            <FoldIcon isUnfolded={isUnfolded} />
            <FunctionTitle fn={fn} nameOnly={isLive} />
            {note && <NoteBadges note={note} />}
          </button>
        </h3>
        {isLive && <GetterValue contract={contract} fn={fn} />}
      </div>
      {hasFields && (
        <div hidden={!isUnfolded} className="grid grid-cols-1 gap-2.5 px-3 pb-3 sm:pl-7">
          {note && <NoteWarnings fn={fn} note={note} />}
          <Boundary name="This form">
            {isLive ? (
              <GetterDetails contract={contract} fn={fn} />
            ) : (
              <FunctionFields key={filledBy?.visit} contract={contract} fn={fn} linkParams={filledBy?.params} />
            )}
          </Boundary>
        </div>
      )}
    </form>
  )
})

function FunctionTitle({ fn, nameOnly }: { fn: FunctionEntry; nameOnly?: boolean }): ReactNode {
  const types = (params: FunctionEntry['inputs']): string => params.map(({ type }) => typeName(type)).join(', ')
  return (
    <>
      <span className="data min-w-0 flex-1 basis-28 truncate text-muted">
        <span
          className={clsx('font-semibold text-ink text-sm group-hover:text-accent', nameOnly && 'whitespace-normal')}
        >
          {visibleText(fn.name)}
        </span>
        {!nameOnly && !isBareCall(fn) && `(${types(fn.inputs)})`}
        {!nameOnly && isReadOnly(fn) && fn.outputs.length > 0 && ` → ${types(fn.outputs)}`}
      </span>
      {fn.mutability === 'payable' && <Badge tone="warning">payable</Badge>}
    </>
  )
}

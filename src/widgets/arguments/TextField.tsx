import { clsx } from 'clsx'
import { type KeyboardEvent, type ReactNode, type Ref, useId } from 'react'
import type { Param } from '@/core/abi/model'
import { typeName } from '@/core/abi/typeName'
import { isListType } from '@/core/abi/types'
import { visibleText } from '@/core/lib/visibleText'
import { Textarea } from '@/ui/controls'
import { Doc } from '@/widgets/values/Doc'
import { placeholderFor } from './placeholder'

interface HeadingProps {
  param: Param
  label: string
  htmlFor?: string
  children: ReactNode
}

/** A field's name, type and controls, and its NatSpec text. */
export function FieldHeading({ param, label, htmlFor, children }: HeadingProps): ReactNode {
  const Label = htmlFor ? 'label' : 'span'
  const type = typeName(param.type)
  const declared = /^(?:struct|enum|contract) (?:.*\.)?(.+)/.exec(param.internalType ?? '')?.[1]
  return (
    <>
      <div className="flex min-h-6.5 min-w-0 items-center gap-x-2">
        <Label htmlFor={htmlFor} className="wrap-anywhere max-w-[60%] shrink-0 font-medium">
          {label}
        </Label>
        <span title={type} className="data min-w-0 flex-1 truncate text-muted">
          {declared ? visibleText(declared) : type}
        </span>
        <div className="flex shrink-0 items-center">{children}</div>
      </div>
      <Doc text={param.doc} className="-mt-1 text-xs" />
    </>
  )
}

interface TextFieldProps {
  param: Param
  label: string
  name: string
  text: string
  onChange(text: string): void
  /** Called in place of `onChange` for a paste. */
  onPasted?(text: string): void
  controls: ReactNode
  isInvalid: boolean
  /** The echo or the problem. */
  note: ReactNode
  ref?: Ref<HTMLTextAreaElement>
}

/** Past this, measuring and wrapping the text at each keystroke would be felt. */
const LONG_TEXT = 4000

/** Always a textarea: an input would drop the line breaks of a paste without a word. */
export function TextField({
  param,
  label,
  name,
  text,
  onChange,
  onPasted = onChange,
  controls,
  isInvalid,
  note,
  ref,
}: TextFieldProps): ReactNode {
  const id = useId()
  const isLong = text.length > LONG_TEXT
  return (
    <div className="grid min-w-0 grid-cols-1 content-start gap-1">
      <FieldHeading param={param} label={label} htmlFor={id}>
        {controls}
      </FieldHeading>
      <Textarea
        ref={ref}
        id={id}
        mono
        dir="ltr"
        aria-label={name === label ? undefined : name}
        aria-invalid={isInvalid || undefined}
        aria-describedby={`${id}-note`}
        rows={isLong ? 8 : Math.min(text.split('\n').length, 8)}
        className={clsx('max-h-44 min-h-8 resize-none', !isLong && 'field-sizing-content')}
        placeholder={placeholderFor(param)}
        value={text}
        onChange={({ target, nativeEvent }) =>
          ((nativeEvent as InputEvent).inputType === 'insertFromPaste' ? onPasted : onChange)(target.value)
        }
        onKeyDown={isListType(param.type) ? undefined : submitOnEnter}
      />
      <div id={`${id}-note`} className="wrap-anywhere min-w-0 text-muted text-xs empty:hidden">
        {note}
      </div>
    </div>
  )
}

/** As in an input. Shift+Enter breaks the line. */
function submitOnEnter(event: KeyboardEvent<HTMLTextAreaElement>): void {
  if (event.key !== 'Enter' || event.shiftKey || event.nativeEvent.isComposing) return
  event.preventDefault()
  const { form } = event.currentTarget
  const button = form?.querySelector<HTMLButtonElement>('button[type=submit]')
  if (!event.repeat) button ? button.click() : form?.requestSubmit()
}

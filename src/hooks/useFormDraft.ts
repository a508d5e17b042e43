import { useState } from 'react'
import type { FormDraft } from '@/core/abi/arguments/draft'
import type { FunctionEntry } from '@/core/abi/model'
import { drafts } from '@/store/drafts'
import { currentLink, setLinkParams } from '@/store/location'

const blank: FormDraft = { args: [], value: '0' }

/** A form's text, saved as it is typed. A link's text shows in its place, and is saved only once it is edited. */
export function useFormDraft(
  id: string,
  fn: FunctionEntry,
  fromLink: FormDraft | undefined,
): [FormDraft, (changes: Partial<FormDraft>) => void] {
  const [draft, setDraft] = useState(() => fromLink ?? drafts.get().get(id) ?? blank)

  function change(changes: Partial<FormDraft>): void {
    const next = { ...draft, ...changes }
    setDraft(next)
    const isBlank = next.value === blank.value && next.args.every((arg) => arg === '')
    void drafts.update(id, () => (isBlank ? undefined : next))
    // Otherwise a reload would bring the link's text back over the edit.
    const { fn: linked, args, value } = currentLink.get().params
    if (linked === fn.signature && (args || value)) setLinkParams({ args: undefined, value: undefined })
  }

  return [draft, change]
}

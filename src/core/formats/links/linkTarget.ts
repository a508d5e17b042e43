import type { FormDraft } from '../../abi/arguments/draft'
import type { FunctionEntry } from '../../abi/model'
import { takesValue } from '../../abi/mutability'
import { counted } from '../../lib/words'
import { type LinkParams, parseLinkArgs } from './route'

/** What the link that was followed asks of one form. */
export interface LinkTarget {
  visit: number
  params: LinkParams
}

/** The form's content from a link, if it has any. What does not fit is left out and named, never made to fit. */
export function draftFromLink(
  fn: FunctionEntry,
  { args, value }: LinkParams,
): { draft?: FormDraft; problems: string[] } {
  if (args === undefined && value === undefined) return { problems: [] }
  const problems: string[] = []

  let texts = args === undefined ? [] : parseLinkArgs(args)
  if (!texts) {
    problems.push('The link’s arguments were left out: they must be a JSON array of strings, such as ["1"].')
  } else if (args !== undefined && texts.length > fn.inputs.length) {
    problems.push(
      `The link’s arguments were left out: it has ${texts.length}, and this function takes ${counted(fn.inputs.length, 'argument')}.`,
    )
    texts = undefined
  } else if (args !== undefined && texts.length < fn.inputs.length) {
    problems.push(`The link gives only ${texts.length} of the ${fn.inputs.length} arguments.`)
  }
  if (value && value !== '0' && !takesValue(fn))
    problems.push('The link’s value was left out: this function is not payable.')
  return { draft: { args: texts ?? [], value: value ?? '0' }, problems }
}

import { bytesToHex, getAddress } from 'viem'
import type { DecodeContext } from '../../explain/displayNames'
import type { Facts } from '../facts/facts'
import { dataProvider } from './dataProvider'
import { type Description, describeFormatted } from './describeFormatted'
import type { DescriptorSources } from './descriptorFile'
import { descriptorFinder } from './findDescriptor'
import { formatSubject } from './formatSubject'
import { type Subject, subjectsOf } from './subjects'

const MAX_SUBJECTS = 50
const MAX_NOTES = 5

export interface Descriptions {
  descriptions: readonly Description[]
  /** Why a descriptor was not used. */
  notes: readonly string[]
}

const keyOf = (subject: Subject): string =>
  `${subject.chainId} ${subject.to} ${'data' in subject ? subject.data : ''}`.toLowerCase()

/**
 * What ERC-7730 descriptors say of a request. This step follows the review and feeds nothing back into it, so that no
 * descriptor can change, hide or delay a sentence, a warning or a preview.
 */
export async function gatherDescriptions(
  facts: Facts,
  context: DecodeContext,
  sources: DescriptorSources,
  signal?: AbortSignal,
): Promise<Descriptions> {
  const { network } = context
  const notes = new Set<string>()
  // It is random, so that no request can name it and pass for the sender.
  const anySender = getAddress(bytesToHex(crypto.getRandomValues(new Uint8Array(20))))
  const formatter = {
    find: descriptorFinder(sources, notes),
    provider: dataProvider(network, signal),
    notes,
    anySender,
  }
  const subjects = subjectsOf(facts, network.chainId)
  const descriptions: Description[] = []
  const shownInside: string[] = []
  for (const subject of subjects.slice(0, MAX_SUBJECTS)) {
    signal?.throwIfAborted()
    const at = shownInside.indexOf(keyOf(subject))
    if (at >= 0) {
      shownInside.splice(at, 1)
      continue
    }
    const formatted = await formatSubject(subject, formatter)
    if (!formatted) continue
    descriptions.push(describeFormatted(formatted, context, anySender))
    for (const inner of formatted.embedded.values()) shownInside.push(keyOf(inner.subject))
  }
  const isCut = descriptions.length > 0 && subjects.length > MAX_SUBJECTS
  const cut = isCut ? [`Descriptors were applied to the first ${MAX_SUBJECTS} calls only.`] : []
  return { descriptions, notes: [...cut, ...[...notes].slice(0, MAX_NOTES)] }
}

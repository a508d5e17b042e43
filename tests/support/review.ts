import { abisOf } from '@/core/explain/abisOf'
import { phraseText } from '@/core/explain/phrase'
import { requestOfCall, requestOfCalls } from '@/core/formats/requests/requestParts'
import { reviewRequest } from '@/core/review/reviewRequest'
import { explainWarning } from '@/core/review/rules/warning'

/** Reviews a request with no saved ABIs or labels, and gives its warnings as plain data. */
export async function reviewed(network, request, options = {}) {
  const context = { network, known: abisOf([]), labelOf: () => undefined, unitOf: () => undefined }
  const review = await reviewRequest(context, request, options)
  const warnings = review.warnings.map((warning) => explainWarning(warning, (phrase) => phraseText(phrase, context)))
  return {
    ...review,
    warnings,
    kinds: warnings.map(({ kind }) => kind),
    texts: warnings.map(({ text }) => text).join('\n'),
  }
}

export const reviewCalls = (network, calls) => reviewed(network, requestOfCalls(calls, false), { names: 'none' })

export const reviewCall = (network, call, options = {}) =>
  reviewed(network, requestOfCall(call), { names: 'none', ...options })

/** A call's review without the warning of a missing preview, which Send lets pass. */
export async function checkCall(network, call) {
  const { warnings, fee } = await reviewCall(network, call)
  return { fee, warnings: warnings.filter(({ data }) => !data.noPreview) }
}

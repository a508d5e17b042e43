import { RequestError } from '../../abi/typedData/jsonValues'
import { deflateText, inflateText } from '../../lib/linkText'
import { formatLink, type LinkParams } from '../links/route'
import { MAX_CHECK_BYTES } from './request'

export function checkHref(chainId: number, text: string, params?: LinkParams): string {
  return formatLink(`${chainId}/check`, { data: deflateText(text), ...params })
}

/** The text in a link's `data` parameter. Throws `RequestError`. */
export function checkedText(data: string): string {
  const inflated = inflateText(data, MAX_CHECK_BYTES)
  if ('problem' in inflated) throw new RequestError(`The data in this link ${inflated.problem}`)
  return inflated.text
}

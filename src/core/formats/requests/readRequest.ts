import { RequestError } from '../../abi/typedData/jsonValues'
import { megabytes } from '../../lib/words'
import { bareText, type Cleaned, withoutMarkup } from './cleanText'
import { withFindings } from './findings'
import { findJson } from './findJson'
import { readFieldLines } from './readFieldLines'
import { readHexAmongWords, readWholeHex } from './readHex'
import { readJsonRequest, unknownJson } from './readJsonRequest'
import { isSignIn, readPlainMessage } from './readMessage'
import { MAX_CHECK_BYTES, type SigningRequest } from './request'

const BEGINS_AS_JSON = /^(?:\{|\[\s*(?:\[\s*)?["'“{]|\[\\")/
const WALLET_METHOD =
  /\b(?:eth_(?:send|sign|sendRaw)Transaction|eth_sign(?:TypedData(?:_v\d)?)?|personal_sign|wallet_sendCalls|eth_sendUserOperation)\b/

export function assertWithinLimit(text: string): void {
  if (text.length > MAX_CHECK_BYTES)
    throw new RequestError(`This is larger than the limit of ${megabytes(MAX_CHECK_BYTES)}.`)
}

async function readJsonIn(cleaned: Cleaned): Promise<SigningRequest | undefined> {
  const found = findJson(cleaned)
  return found && withFindings(await readJsonRequest(found.value, false, WALLET_METHOD.exec(found.before)?.[0]), found)
}

async function readAmongWords(cleaned: Cleaned): Promise<SigningRequest | undefined> {
  const json = await readJsonIn(cleaned)
  if (json) return json
  const fields = readFieldLines(cleaned.text)
  const read = fields
    ? withFindings(await readJsonRequest(fields.value), fields)
    : await readHexAmongWords(cleaned.text)
  return read && withFindings(read, cleaned)
}

/**
 * Works out what a text is, wherever it was copied from. Throws `RequestError`.
 * A text that holds no request is a plain message, byte for byte, with a doubt if it resembles one.
 */
export async function readRequest(text: string): Promise<SigningRequest> {
  assertWithinLimit(text)
  if (text.trim() === '') throw new RequestError('There is nothing to check.')
  if (isSignIn(text)) return readPlainMessage(text)
  const cleaned = withoutMarkup(text)
  if (BEGINS_AS_JSON.test(bareText(cleaned.text))) {
    const request = await readJsonIn(cleaned)
    if (request) return request
    throw unknownJson()
  }
  const hex = await readWholeHex(cleaned.text)
  if (hex) return withFindings(hex, cleaned)
  try {
    return (await readAmongWords(cleaned)) ?? readPlainMessage(text)
  } catch (error) {
    // Words around a broken request may be a true message, which has to stay checkable.
    if (error instanceof RequestError) return readPlainMessage(text, error.message)
    throw error
  }
}

import { type Hex, size } from 'viem'
import { decodeUtf8 } from '../../abi/codec/decode'
import { jsonBytes, RequestError } from '../../abi/typedData/jsonValues'
import { EXEC_TRANSACTION } from '../../chain/smart-accounts/events'
import { bareText, leftOut } from './cleanText'
import { withFindings } from './findings'
import { safeDraftOfCalldata } from './readSafeDraft'
import { looksSerialized, readSerializedTransaction } from './readSerializedTransaction'
import type { SigningRequest } from './request'

const SIGNATURE_DIGITS = 130
/** A run of hex that is longer than a hash, with the whole lines of hex that continue it. */
const HEX_RUN = /\b(?:0x)?(?:[\da-f]{66}|[\da-f]{40,65}(?=\n[\da-f]{26}))[\da-f]*(?:\n[\da-f]+$){0,9999}/gim

const isCalldataSize = (digits: number): boolean => digits % 64 === 8

/** Calldata or a serialized transaction. */
export async function readTransactionBytes(hex: Hex): Promise<SigningRequest> {
  const draft = safeDraftOfCalldata(hex)
  if (draft) return draft
  if (hex.startsWith(EXEC_TRANSACTION)) {
    throw new RequestError(
      'This is calldata for a Safe’s execTransaction, but its arguments cannot be read. It may have been cut short.',
    )
  }
  const needsTarget = new RequestError(
    'This hex is no serialized transaction, Safe transaction or text. If it is calldata, give its target too: {"to": "0x…", "data": "0x…"}.',
  )
  if (!looksSerialized(hex)) throw needsTarget
  // A quarter of all selectors begin as a legacy transaction does.
  return readSerializedTransaction(hex).catch((error: unknown) => {
    throw /^0x[c-f]/.test(hex) && isCalldataSize(hex.length - 2) ? needsTarget : error
  })
}

function isMessage(hex: Hex): boolean {
  const text = decodeUtf8(hex)
  return size(hex) === 32 || (typeof text === 'string' && text !== '' && !/[^\P{Cc}\s]/u.test(text))
}

/** Etherscan's default view of calldata: `MethodID: 0x…`, and a numbered line for each word. */
function explorerCalldata(text: string): Hex | undefined {
  const selector = /^[ \t]{0,9}MethodID:\s{0,9}(0x[\da-f]{8})\b/im.exec(text)?.[1]
  if (!selector) return undefined
  const words = [...text.matchAll(/^[ \t]{0,9}\[(\d+)\]:\s{0,9}(\S*)/gm)]
  if (words.some(([, index, word], at) => index !== String(at) || (at < words.length - 1 && word?.length !== 64)))
    throw new RequestError('This is an explorer’s view of calldata, but a line of it is missing or cut short.')
  return jsonBytes(selector + words.map(([, , word]) => word).join(''), 'The calldata')
}

/** Digits without `0x` may as well be a message, so they are taken only where they decode or have a transaction's shape. */
async function readUnprefixed(digits: string): Promise<SigningRequest | undefined> {
  const beginsAsOne = /^0[1-4]f/i.test(digits) || digits.startsWith(EXEC_TRANSACTION.slice(2))
  const hasShape =
    digits.length > 8 && (isCalldataSize(digits.length) || (beginsAsOne && digits.length > SIGNATURE_DIGITS))
  try {
    const hex = jsonBytes(`0x${digits}`, 'The hex')
    if (isMessage(hex)) return undefined
    return withFindings(await readTransactionBytes(hex), { notes: ['The hex has no 0x, so that was put before it.'] })
  } catch (error) {
    if (hasShape || !(error instanceof RequestError)) throw error
    return undefined
  }
}

/** Reads a text that is hex and nothing else. Terminals break long hex into lines. */
export async function readWholeHex(text: string): Promise<SigningRequest | undefined> {
  const listed = explorerCalldata(text)
  if (listed) {
    const notes = ['The calldata was put together from the lines of an explorer’s view.']
    return withFindings(await readTransactionBytes(listed), { notes })
  }
  const bare = bareText(text)
  const wrapping = { notes: bare === text.trim() ? [] : leftOut('```').notes }
  const digits = bare.replace(/\s/g, '')
  if (/^0x[\da-f]+$/i.test(digits)) {
    const hex = jsonBytes(digits, 'The hex')
    return withFindings(isMessage(hex) ? { kind: 'message', bytes: hex } : await readTransactionBytes(hex), wrapping)
  }
  if (/^0x\S{64}/i.test(bare) && !/\s/.test(bare))
    throw new RequestError('This begins like hex, but holds a character that is no hex digit.')
  const read = /^[\da-f]+$/i.test(digits) ? await readUnprefixed(digits) : undefined
  return read && withFindings(read, wrapping)
}

/** Reads the one long run of hex among words, as in `rawTransaction: 0x02f8…`. */
export async function readHexAmongWords(text: string): Promise<SigningRequest | undefined> {
  const [run, second] = text.matchAll(HEX_RUN)
  if (!run || second) return undefined
  const hex = jsonBytes(`0x${run[0].replace(/^0x|\s/gi, '')}`, 'The hex')
  return withFindings(
    await readTransactionBytes(hex),
    leftOut(text.slice(0, run.index), text.slice(run.index + run[0].length)),
  )
}

import { CallboardError } from './callboardError'
import { decodeText, isLegacyText } from './decodeText'
import { errorMessage } from './errorMessage'
import { megabytes } from './words'
/** A file that the user chose cannot be used. The message is written for them. */
export class FileError extends CallboardError {
  override name = 'FileError'
}

export async function readBytes(file: Blob, maxBytes: number): Promise<Uint8Array> {
  if (file.size > maxBytes) throw new FileError(`This file is larger than the limit of ${megabytes(maxBytes)}.`)
  return new Uint8Array(await file.arrayBuffer())
}

/** Refuses a legacy code page: a wrong guess at one would change a name, or the bytes of a string argument. */
export function readUnicode(bytes: Uint8Array): string {
  if (isLegacyText(bytes))
    throw new FileError('This file is not UTF-8 or UTF-16, so text in it would be garbled. Save it as UTF-8.')
  return decodeText(bytes)
}

export function readJson(bytes: Uint8Array): unknown {
  const text = readUnicode(bytes)
  try {
    return JSON.parse(text)
  } catch (cause) {
    throw new FileError(`This file cannot be read as JSON; it may have been cut short. ${errorMessage(cause)}`, {
      cause,
    })
  }
}

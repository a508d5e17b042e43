import { decodeText } from '@/abi/import/decodeText'
import { type AbiReading, readAbi, readAbiFiles, TOO_LARGE } from '@/abi/import/readAbi'
import { MAX_FILE_BYTES } from '@/abi/limits'

export type AbiSource = string | readonly File[]

export async function readSource(source: AbiSource): Promise<AbiReading> {
  if (typeof source === 'string') return readAbi(source)
  if (source.reduce((sum, file) => sum + file.size, 0) > MAX_FILE_BYTES) return { ok: false, problem: TOO_LARGE }
  const files = source.map(async (file) => ({
    name: file.name,
    text: decodeText(new Uint8Array(await file.arrayBuffer())),
  }))
  return readAbiFiles(await Promise.all(files))
}

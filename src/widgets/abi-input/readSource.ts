import { type AbiReading, readAbi, readAbiFiles, TOO_LARGE } from '@/core/abi/import/readAbi'
import { MAX_FILE_BYTES } from '@/core/abi/limits'
import { decodeText, isLegacyText } from '@/core/lib/decodeText'
import type { Build } from '@/core/source/build'
import { readBuildTexts } from '@/core/source/readBuild'

export type AbiSource = string | readonly File[]

/** With the source and maps of any build-info in the input. */
export type SourceReading = AbiReading & { builds?: Build[] }

const withBuilds = (reading: AbiReading, texts: readonly string[]): SourceReading =>
  reading.ok ? { ...reading, builds: readBuildTexts(texts) } : reading

export async function readSource(source: AbiSource): Promise<SourceReading> {
  if (typeof source === 'string') return withBuilds(await readAbi(source), [source])
  if (source.reduce((sum, file) => sum + file.size, 0) > MAX_FILE_BYTES) return { ok: false, problem: TOO_LARGE }
  const files = await Promise.all(
    source.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })),
  )
  const decoded = files.map(({ name, bytes }) => ({ name, text: decodeText(bytes) }))
  const reading = withBuilds(
    await readAbiFiles(decoded),
    decoded.map(({ text }) => text),
  )
  const notes = files
    .filter(({ bytes }) => isLegacyText(bytes))
    .map(
      ({ name }) => `${name} is not UTF-8 or UTF-16. It was read as Windows-1252, so other letters in it may be wrong.`,
    )
  if (!reading.ok || notes.length === 0) return reading
  return { ...reading, candidates: reading.candidates.map((each) => ({ ...each, notes: [...each.notes, ...notes] })) }
}

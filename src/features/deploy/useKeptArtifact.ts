import { useEffect, useState } from 'react'
import * as v from 'valibot'
import type { BareCode } from '@/core/abi/import/bareCode'
import { decodeText } from '@/core/lib/decodeText'
import { parseJson } from '@/core/lib/json'
import { useKeptText } from '@/hooks/useKeptText'
import { artifactFields } from '@/store/artifactFields'
import { type AbiInput, useAbiReading } from '@/widgets/abi-input/useAbiReading'
import { artifactText } from './artifactText'

const keptSchema = v.object({
  files: v.array(v.object({ name: v.string(), text: v.string() })),
  chosen: v.optional(v.string()),
})

type Kept = v.InferOutput<typeof keptSchema>

/** A tab's storage holds about 5 MB. Of larger files, only the chosen contract is kept. */
const MAX_KEPT_BYTES = 1_500_000

const codeText = ({ bytecode, linkReferences }: BareCode): string =>
  JSON.stringify({ object: bytecode, linkReferences })

async function filesToKeep({ files, candidate, code }: AbiInput): Promise<Kept['files']> {
  if (files.reduce((sum, { size }) => sum + size, 0) <= MAX_KEPT_BYTES) {
    const read = async (file: File): Promise<string> => decodeText(new Uint8Array(await file.arrayBuffer()))
    return Promise.all(files.map(async (file) => ({ name: file.name, text: await read(file) })))
  }
  const text = candidate ? artifactText({ ...candidate, ...artifactFields(candidate) }) : code && codeText(code)
  return text ? [{ name: `${candidate?.name ?? 'Contract'}.json`, text }] : []
}

/** Reads the artifact, and keeps its files and the contract chosen among them over a reload of this tab. */
export function useKeptArtifact(text: string): AbiInput {
  const [json, keep] = useKeptText('artifact-files')
  const [initial] = useState(() => {
    const { files, chosen } = v.parse(v.fallback(keptSchema, { files: [] }), parseJson(json))
    return { files: files.map((file) => new File([file.text], file.name)), chosen }
  })
  const reading = useAbiReading(text, initial)
  const { files, candidate, candidates, isReading } = reading

  // biome-ignore lint/correctness/useExhaustiveDependencies: the rest of the reading follows from these.
  useEffect(() => {
    if (isReading && files === initial.files) return
    let isCurrent = true
    const chosen = candidates.length > 1 ? candidate?.name : undefined
    // A file that has gone from the disk since it was chosen cannot be kept.
    void filesToKeep(reading)
      .catch(() => [])
      .then((kept) => isCurrent && keep(JSON.stringify({ files: kept, chosen } satisfies Kept)))
    return () => {
      isCurrent = false
    }
  }, [files, candidate, isReading])

  return reading
}

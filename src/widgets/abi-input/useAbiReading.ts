import { useEffect, useState } from 'react'
import type { BareCode } from '@/core/abi/import/bareCode'
import type { AbiReading } from '@/core/abi/import/readAbi'
import type { AbiCandidate } from '@/core/abi/serialization/candidate'
import { AbiReader } from './abiReader'
import type { AbiSource } from './readSource'

/** Neither a candidate nor a problem means that nothing was given. */
export interface AbiOutcome {
  /** The chosen contract. */
  candidate?: AbiCandidate
  problem?: string
  /** Beside a problem: the input held code, though no ABI. */
  code?: BareCode
}

export interface AbiInput extends AbiOutcome {
  isReading: boolean
  candidates: readonly AbiCandidate[]
  choose(candidate: AbiCandidate): void
  /** While there are files, they are read instead of the text. */
  files: readonly File[]
  setFiles(files: readonly File[]): void
  warmUp(): void
  /**
   * The outcome for what is in the box now, even if it was pasted a moment ago. Await this on submit, and stop on
   * `isUnchosen`: there are several contracts, and the user has not yet seen the choice.
   */
  settled(): Promise<AbiOutcome & { isUnchosen?: boolean }>
}

const TYPING_PAUSE = 150

/** `initial` holds files and the name of a contract among them, to start with. */
export function useAbiReading(text: string, initial?: { files: readonly File[]; chosen?: string }): AbiInput {
  const [reader] = useState(() => new AbiReader())
  const [files, setFiles] = useState(initial?.files ?? [])
  const [done, setDone] = useState<{ source: AbiSource; reading: AbiReading }>()
  const [chosen, choose] = useState<Pick<AbiCandidate, 'name'> | undefined>(
    initial?.chosen ? { name: initial.chosen } : undefined,
  )
  const source = files.length > 0 ? files : /\S/.test(text) ? text : undefined

  useEffect(() => () => reader.stop(), [reader])
  useEffect(() => {
    if (source === undefined) return
    let isCurrent = true
    reader.warmUp()
    const timer = setTimeout(async () => {
      const reading = await reader.read(source)
      if (isCurrent) setDone({ source, reading })
    }, TYPING_PAUSE)
    return () => {
      isCurrent = false
      clearTimeout(timer)
    }
  }, [reader, source])

  function outcomeOf(reading: AbiReading | undefined): AbiOutcome {
    if (!reading?.ok) return { problem: reading?.problem, code: reading?.bytecode ? reading : undefined }
    const { candidates } = reading
    // An edit reads the text anew, and the choice then goes by name.
    const named = candidates.find((each) => each === chosen) ?? candidates.find((each) => each.name === chosen?.name)
    return { candidate: (chosen && named) ?? candidates[0] }
  }

  const reading = done && done.source === source ? done.reading : undefined
  return {
    ...outcomeOf(reading),
    isReading: source !== undefined && !reading,
    candidates: reading?.ok ? reading.candidates : [],
    choose,
    files,
    setFiles,
    warmUp: () => void reader.warmUp(),
    async settled() {
      if (source === undefined || reading) return outcomeOf(reading)
      const fresh = await reader.read(source)
      setDone({ source, reading: fresh })
      return { ...outcomeOf(fresh), isUnchosen: fresh.ok && fresh.candidates.length > 1 }
    },
  }
}

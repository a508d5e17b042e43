import { useCallback, useMemo, useState } from 'react'
import { decodeLog } from '@/core/abi/codec/decodeLog'
import type { ChainLog } from '@/core/chain/logs/chainLog'
import { logTargets } from '@/core/contract/names/nameTargets'
import type { OpenContract } from '@/hooks/openContract'
import { useFoundNames } from '@/hooks/useFoundNames'
import { useKnownAbis } from '@/hooks/useKnownAbis'
import { type Decode, oncePerLog } from './filter/useEventFilter'

/** More kinds of unknown event than this are noise, such as an anonymous event's arguments. */
const MAX_KINDS = 100

/** Decodes by the known ABIs. `learnFrom` looks for the names of those logs that they leave unknown. */
export function useDecode({ address }: OpenContract): [decode: Decode, learnFrom: (logs: readonly ChainLog[]) => void] {
  const known = useKnownAbis()
  const [unknown, setUnknown] = useState<ReadonlyMap<string, ChainLog>>(new Map())
  const targets = useMemo(
    () => logTargets([...unknown.values()].map((log) => ({ ...log, address }))),
    [unknown, address],
  )
  const { guesses } = useFoundNames(targets, known).names

  const decode = useMemo(() => {
    const abis = [...known.forAddress(address), guesses]
    return oncePerLog((log) => decodeLog(abis, log))
  }, [known, address, guesses])

  const learnFrom = useCallback(
    (logs: readonly ChainLog[]) => {
      const samples = new Map<string | undefined, ChainLog>()
      for (const log of logs) if (!samples.has(log.topics[0])) samples.set(log.topics[0], log)
      const abis = known.forAddress(address)
      const strange = [...samples.values()].slice(0, MAX_KINDS).filter((log) => !decodeLog(abis, log))
      const entries = strange.map((log) => [`${log.topics[0]} ${log.topics.length}`, log] as const)
      setUnknown((old) => (entries.every(([key]) => old.has(key)) ? old : new Map([...entries, ...old])))
    },
    [known, address],
  )
  return [decode, learnFrom]
}

import { type ReactNode, useMemo } from 'react'
import type { Draft } from '@/core/abi/arguments/draft'
import type { AbiValue, Param } from '@/core/abi/model'
import type { Unit } from '@/core/abi/units'
import { useArguments } from '@/hooks/useArguments'
import { useKeptText } from '@/hooks/useKeptText'
import { ArgumentFields } from '@/widgets/arguments/ArgumentFields'

interface KeptFieldsOptions {
  token?: Unit
  /** Leaves out the echo, where the tool's own result says the same. */
  quiet?: boolean
}

interface KeptFields {
  fields: ReactNode
  /** Present once every field is right. */
  values: AbiValue[] | undefined
}

/** Argument fields whose text lasts as long as the tab. It is never saved: what gets hashed may be a secret. */
export function useKeptFields(
  name: string,
  params: readonly Param[],
  { token, quiet }: KeptFieldsOptions = {},
): KeptFields {
  const [json, setJson] = useKeptText(`tools:${name}`)
  const drafts = useMemo((): Draft[] => JSON.parse(json || '[]'), [json])
  const parsed = useArguments(params, drafts, token)
  const fields = (
    <ArgumentFields
      params={params}
      drafts={drafts}
      onChange={(next) => setJson(JSON.stringify(next))}
      parsed={parsed}
      showAllProblems={false}
      echoFor={() => (quiet && parsed.values ? '' : undefined)}
    />
  )
  return { fields, values: parsed.values }
}

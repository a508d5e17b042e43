import type { ReactNode } from 'react'
import { ArgumentFields } from '@/features/arguments/ArgumentFields'
import type { ParsedArguments } from '@/features/arguments/useArguments'
import { useNetwork } from '@/features/network/NetworkContext'
import { valueParams } from './useCallFields'

interface ValueFieldProps {
  text: string
  onChange(text: string): void
  parsed: ParsedArguments
}

export function ValueField({ text, onChange, parsed }: ValueFieldProps): ReactNode {
  const { currency } = useNetwork()
  return (
    <div className="rounded-md border border-warning/30 border-dashed p-2.5">
      <ArgumentFields
        params={valueParams}
        drafts={[text]}
        onChange={([next]) => onChange(String(next ?? ''))}
        parsed={parsed}
        token={currency}
        showAllProblems
      />
    </div>
  )
}

import type { ReactNode } from 'react'
import { valueParams } from '@/core/abi/arguments/callParams'
import type { ParsedArguments } from '@/hooks/useArguments'
import { useNetwork } from '@/hooks/useNetwork'
import { ArgumentFields } from '@/widgets/arguments/ArgumentFields'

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

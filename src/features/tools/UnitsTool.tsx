import type { ReactNode } from 'react'
import { formatAmount } from '@/core/abi/codec/formatValue'
import { asDate, asHex } from '@/core/abi/codec/readings'
import { MAX_DECIMALS } from '@/core/abi/limits'
import type { Param } from '@/core/abi/model'
import { UINT256 } from '@/core/abi/types'
import type { Unit } from '@/core/abi/units'
import { gweiOn } from '@/core/abi/units'
import { useKeptText } from '@/hooks/useKeptText'
import { useNetwork } from '@/hooks/useNetwork'
import { Input } from '@/ui/controls'
import { Field } from '@/ui/Field'
import { Results } from './Results'
import { useKeptFields } from './useKeptFields'

const LIKELY_DATES = { from: 10n ** 9n, to: 10n ** 10n }

const amountParams: readonly Param[] = [
  {
    name: 'Amount',
    type: UINT256,
    doc: 'Such as 1.5 ether, 30 gwei, 2.5 tokens, 0x1bc16d674ec80000, 7 days or a date. A bare number is in raw units.',
  },
]

export function UnitsTool(): ReactNode {
  const { currency } = useNetwork()
  const [decimalsText, setDecimalsText] = useKeptText('tools:decimals')
  const isValid = /^\s*\d+\s*$/.test(decimalsText) && Number(decimalsText) <= MAX_DECIMALS
  const token = isValid ? { symbol: 'tokens', decimals: Number(decimalsText) } : undefined
  const { fields, values } = useKeptFields('units', amountParams, { token, quiet: true })
  const amount = values?.[0] as bigint | undefined
  const units: Unit[] = [
    { symbol: currency.baseUnit, decimals: 0 },
    ...gweiOn(currency),
    currency,
    ...(token ? [token] : []),
  ]
  const date = amount !== undefined && amount >= LIKELY_DATES.from && amount < LIKELY_DATES.to && asDate(amount)
  return (
    <>
      {fields}
      <Field
        label="Token decimals"
        error={!isValid && decimalsText.trim() && `Decimals are a whole number from 0 to ${MAX_DECIMALS}.`}
        hint="Optional. Sets what “tokens” means: 6 for USDC."
      >
        {(control) => (
          <Input
            {...control}
            mono
            inputMode="numeric"
            className="max-w-24"
            value={decimalsText}
            onChange={({ target }) => setDecimalsText(target.value)}
          />
        )}
      </Field>
      {amount !== undefined && (
        <Results
          rows={[
            // Without separators, so that a copy pastes into any program.
            ...units.map(
              ({ symbol, decimals }) => [symbol, formatAmount(amount, decimals).replaceAll(',', '')] as const,
            ),
            ['Hex', asHex(amount)],
            ...(date ? [['As a date', date] as const] : []),
          ]}
        />
      )}
    </>
  )
}

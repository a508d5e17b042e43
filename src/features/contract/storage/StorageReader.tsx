import { Columns2 } from 'lucide-react'
import { type ReactNode, useMemo, useState } from 'react'
import type { Address } from 'viem'
import { tryReading } from '@/core/abi/abiError'
import type { Draft } from '@/core/abi/arguments/draft'
import type { Param } from '@/core/abi/model'
import { readLayout } from '@/core/abi/storage/readLayout'
import type { OpenContract } from '@/hooks/openContract'
import { useArguments } from '@/hooks/useArguments'
import { useNetwork } from '@/hooks/useNetwork'
import { useScope } from '@/hooks/useScope'
import { addressId } from '@/store/schemas'
import { Button } from '@/ui/Button'
import { Notice } from '@/ui/Notice'
import { Segmented } from '@/ui/Segmented'
import { ArgumentFields } from '@/widgets/arguments/ArgumentFields'
import { AssumedBadge } from '@/widgets/run-as/AssumedBadge'
import { SlotForm } from './SlotForm'
import { Variables } from './Variables'

const MODES = [
  { value: 'name', label: 'By name' },
  { value: 'slot', label: 'By slot' },
] as const

const otherParams: readonly Param[] = [{ name: 'Compare with', type: { kind: 'address' } }]

export function StorageReader({ contract }: { contract: OpenContract }): ReactNode {
  const { address, storageLayout, implementations } = contract
  const { chainId, addressFormat } = useNetwork()
  const scope = useScope()
  const layout = useMemo(
    () => tryReading(() => (storageLayout ? readLayout(storageLayout) : []), 'The storage layout cannot be used'),
    [storageLayout],
  )
  const variables = layout.value ?? []
  const [mode, setMode] = useState<(typeof MODES)[number]['value']>('name')
  const [comparison, setComparison] = useState<Draft[]>()
  const parsed = useArguments(otherParams, comparison ?? [])
  const other = parsed.values?.[0] as Address | undefined
  const columns = [...new Set([address, other ?? address])].map((each) => ({ address: each }))
  const implementation = implementations?.at(-1)

  return (
    <>
      <div className="flex flex-wrap items-center justify-between gap-2">
        {variables.length > 0 ? (
          <Segmented<typeof mode> label="Read storage" options={MODES} value={mode} onChange={setMode} />
        ) : (
          <p className="min-w-0 flex-[1_1_14rem] text-muted text-xs">
            {storageLayout
              ? 'No variables are known by name.'
              : 'To read by name, add an artifact with a storageLayout.'}
          </p>
        )}
        <Button
          size="sm"
          icon={Columns2}
          aria-pressed={comparison !== undefined}
          onClick={() =>
            setComparison(comparison ? undefined : [implementation ? addressFormat.format(implementation) : ''])
          }
        >
          {implementation ? 'Compare with the implementation' : 'Compare'}
        </Button>
      </div>
      {scope.assumed && (
        <p>
          <AssumedBadge />
        </p>
      )}
      {layout.problem && <Notice tone="warning">{layout.problem}</Notice>}
      {comparison && (
        <ArgumentFields
          params={otherParams}
          drafts={comparison}
          onChange={setComparison}
          parsed={parsed}
          showAllProblems={false}
        />
      )}
      {other && implementations?.includes(other) && (
        <Notice>
          Calls run the implementation’s code on the storage here. What its constructor or an initial value set is in
          its own storage, which no call through the proxy sees.
        </Notice>
      )}
      {scope.problem ? (
        <Notice tone="warning">{scope.problem}</Notice>
      ) : variables.length > 0 && mode === 'name' ? (
        <Variables variables={variables} columns={columns} />
      ) : (
        <SlotForm id={`${addressId(chainId, address)}:storage`} columns={columns} />
      )}
    </>
  )
}

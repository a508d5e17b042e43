import { type ReactNode, useMemo, useState } from 'react'
import type { Address, Hex } from 'viem'
import { tryReading } from '@/core/abi/abiError'
import type { Draft } from '@/core/abi/arguments/draft'
import { parsePath, valueType, withValue } from '@/core/abi/storage/parsePath'
import { readLayout } from '@/core/abi/storage/readLayout'
import { toWord } from '@/core/abi/word'
import { toRpcBlock } from '@/core/chain/call'
import { visibleText } from '@/core/lib/visibleText'
import { useArguments } from '@/hooks/useArguments'
import { useScope, useScopedRpc } from '@/hooks/useScope'
import { Input } from '@/ui/controls'
import { Field } from '@/ui/Field'
import { ArgumentFields } from '@/widgets/arguments/ArgumentFields'
import { type AssumeFormProps, addressParam, FormFrame } from './FormFrame'

const contractParams = [addressParam('Contract')]

export function StorageForm({ contract, isBusy, onSubmit }: AssumeFormProps): ReactNode {
  const { rpc } = useScopedRpc()
  const { block } = useScope()
  const [where, setWhere] = useState<readonly Draft[]>([contract?.address ?? ''])
  const [path, setPath] = useState('')
  const [valueDrafts, setValueDrafts] = useState<readonly Draft[]>([''])
  const [showAllProblems, setShowAllProblems] = useState(false)
  const parsedWhere = useArguments(contractParams, where)
  const address = parsedWhere.values?.[0] as Address | undefined
  const own = address === contract?.address ? contract : undefined
  const layout = own?.storageLayout
  const variables = useMemo(() => tryReading(() => (layout ? readLayout(layout) : [])).value ?? [], [layout])
  const located = useMemo(() => parsePath(path, variables, parsedWhere.context), [path, variables, parsedWhere.context])
  const place = 'place' in located ? located.place : undefined
  const valueParams = useMemo(() => (place ? [{ name: 'Value', type: valueType(place.type) }] : []), [place])
  const parsedValue = useArguments(valueParams, valueDrafts, own?.token)

  function submit(): void {
    const value = parsedValue.values?.[0]
    setShowAllProblems(true)
    if (!address || !place || value === undefined) return
    onSubmit(async () => {
      const slot = toWord(place.slot)
      const word = await rpc.request<Hex>('eth_getStorageAt', [address, slot, toRpcBlock(block)])
      return { kind: 'storage', address, slot, value: toWord(withValue(BigInt(`0x0${word.slice(2)}`), place, value)) }
    })
  }

  return (
    <FormFrame isBusy={isBusy} onSubmit={submit}>
      <ArgumentFields
        params={contractParams}
        drafts={where}
        onChange={setWhere}
        parsed={parsedWhere}
        showAllProblems={showAllProblems}
      />
      <Field
        label="Variable or slot"
        error={showAllProblems && 'problem' in located && located.problem}
        hint={
          variables.length > 0
            ? `A name, with any .member and [key]: ${variables
                .slice(0, 6)
                .map(({ name }) => visibleText(name))
                .join(', ')}`
            : 'A slot’s number. Names work on the page of a contract whose storage layout is known.'
        }
      >
        {(control) => <Input {...control} mono value={path} onChange={({ target }) => setPath(target.value)} />}
      </Field>
      <ArgumentFields
        params={valueParams}
        drafts={valueDrafts}
        onChange={setValueDrafts}
        parsed={parsedValue}
        showAllProblems={showAllProblems}
      />
    </FormFrame>
  )
}

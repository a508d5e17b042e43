import { type ReactNode, useMemo, useState } from 'react'
import { tryReading } from '@/core/abi/abiError'
import { slotAfter } from '@/core/abi/storage/locate'
import type { StorageType } from '@/core/abi/storage/model'
import { parseSlot } from '@/core/abi/storage/parseSlot'
import { parseStorageType } from '@/core/abi/storage/parseStorageType'
import { toWord } from '@/core/abi/word'
import { slotText } from '@/core/explain/storageText'
import { useSavedTexts } from '@/hooks/useSavedTexts'
import { Input, Textarea } from '@/ui/controls'
import { Field } from '@/ui/Field'
import { LabelledMenu, MenuItem } from '@/ui/Menu'
import { MoreRow, untypedWord } from './rows'
import { Members, StorageNode } from './StorageNode'
import type { Column } from './useStored'

const SLOTS_PER_CLICK = 8

const EXAMPLES: readonly (readonly [label: string, slot: string, type: string])[] = [
  ...['implementation', 'admin', 'beacon'].map(
    (name) => [`EIP-1967 ${name}`, `keccak256("eip1967.proxy.${name}") - 1`, 'address'] as const,
  ),
  ['A mapping', '0', 'mapping(address => uint256)'],
  ['An array', '0', 'address[]'],
  ['An ERC-7201 namespace', 'erc7201:openzeppelin.storage.Initializable', 'uint64 initialized;\nbool initializing;'],
]

/** Reads from any slot: as bare words, or as the type that the user says lies there. */
export function SlotForm({ id, columns }: { id: string; columns: readonly Column[] }): ReactNode {
  const [[slotTyped = '0', typeTyped = ''], setTexts] = useSavedTexts(id)
  const start = slotTyped.trim() ? parseSlot(slotTyped) : undefined
  const slot = start && 'slot' in start ? start.slot : undefined
  const type = useMemo(
    () => tryReading(() => (typeTyped.trim() ? parseStorageType(typeTyped) : untypedWord)),
    [typeTyped],
  )
  const examples = (
    <LabelledMenu label="Examples">
      {EXAMPLES.map(([label, ...texts]) => (
        <MenuItem key={label} onSelect={() => setTexts(texts)}>
          {label}
        </MenuItem>
      ))}
    </LabelledMenu>
  )

  return (
    <>
      <Field
        label="Slot"
        aside={examples}
        error={start && 'problem' in start && start.problem}
        hint={
          slot === undefined || /^[\dx]/.test(slotTyped.trim()) ? (
            'A number, keccak256("name") or erc7201:namespace.'
          ) : (
            <span className="data">= {toWord(slot)}</span>
          )
        }
      >
        {(control) => (
          <Input {...control} mono value={slotTyped} onChange={({ target }) => setTexts([target.value, typeTyped])} />
        )}
      </Field>
      <Field
        label="Type"
        error={type.problem}
        hint="Optional, in Solidity: mapping(address => uint256), string, a struct, or pasted state variables."
      >
        {(control) => (
          <Textarea
            {...control}
            mono
            rows={1}
            className="field-sizing-content max-h-44 min-h-8 resize-none"
            value={typeTyped}
            onChange={({ target }) => setTexts([slotTyped, target.value])}
          />
        )}
      </Field>
      {slot !== undefined && type.value && (
        <div key={typeTyped} className="well">
          <Contents slot={slot} type={type.value} columns={columns} />
        </div>
      )}
    </>
  )
}

function Contents({ slot, type, columns }: { slot: bigint; type: StorageType; columns: readonly Column[] }): ReactNode {
  const [count, setCount] = useState(1)
  if (type.kind === 'struct') return <Members path="" place={{ slot }} members={type.members} columns={columns} />
  const isUntyped = type === untypedWord
  return (
    <ul className="divide-y divide-line">
      {Array.from({ length: count }, (_, index) => {
        const place = { slot: slotAfter(slot, BigInt(index)), offset: 0, type }
        const name = isUntyped ? `slot ${slotText(toWord(place.slot))}` : 'value'
        return <StorageNode key={index} name={name} path={name} place={place} columns={columns} startsUnfolded />
      })}
      {isUntyped && (
        <MoreRow onClick={() => setCount(count + SLOTS_PER_CLICK)}>Show the next {SLOTS_PER_CLICK} slots</MoreRow>
      )}
    </ul>
  )
}

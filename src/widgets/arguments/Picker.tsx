import { type ReactNode, Suspense, useState } from 'react'
import { type Address, zeroAddress } from 'viem'
import { fittingWords } from '@/core/abi/arguments/unitWords'
import { checksum } from '@/core/abi/checksum'
import { asDate } from '@/core/abi/codec/readings'
import type { Param } from '@/core/abi/model'
import { amountUnit } from '@/core/abi/units'
import { nowInSeconds } from '@/core/lib/time'
import { visibleText } from '@/core/lib/visibleText'
import { shorten } from '@/core/lib/words'
import { useNetwork } from '@/hooks/useNetwork'
import { useObservable } from '@/hooks/useObservable'
import { knownContracts } from '@/store/contracts'
import { addressTitle, labels } from '@/store/labels'
import { lazyNamed } from '@/ui/lazyNamed'
import { LabelledMenu, MenuItem, MenuSeparator } from '@/ui/Menu'
import { type BytesTool, toolsFor } from './bytes/tools'
import { withUnit } from './drafts'
import type { FormScope } from './fieldProps'

const BytesDialog = lazyNamed(async () => (await import('./BytesDialog')).BytesDialog)

interface PickerProps {
  param: Param
  text: string
  scope: FormScope
  onPick(text: string, selected?: number): void
}

/** Help with filling in a field. It only ever writes text that one could type. */
export function Picker(props: PickerProps): ReactNode {
  const { type, enumNames } = props.param
  const choices = type.kind === 'bool' ? ['true', 'false'] : enumNames
  if (choices) {
    return (
      <LabelledMenu label="Choose">
        {choices.map((choice, index) => (
          <MenuItem key={index} onSelect={() => props.onPick(isUniqueWord(choices, choice) ? choice : String(index))}>
            {visibleText(choice)}
          </MenuItem>
        ))}
      </LabelledMenu>
    )
  }
  if (type.kind === 'bytes') return <BytesPicker {...props} size={type.size} />
  if (type.kind !== 'address' && !(type.kind === 'integer' && type.bits >= 32)) return null
  return type.kind === 'address' ? (
    <LabelledMenu label="Choose">
      <AddressItems {...props} />
    </LabelledMenu>
  ) : (
    <LabelledMenu label="Units">
      <UnitItems {...props} />
    </LabelledMenu>
  )
}

function isUniqueWord(choices: readonly string[], choice: string): boolean {
  return /^[a-z_]\w*$/i.test(choice) && choices.indexOf(choice) === choices.lastIndexOf(choice)
}

function UnitItems({ param, text, scope, onPick }: PickerProps): ReactNode {
  const item = (unit: string, label = unit): ReactNode => {
    const next = withUnit(text, unit)
    return (
      <MenuItem key={label} onSelect={() => onPick(next, next.length - unit.length - (unit ? 1 : 0))}>
        {label}
      </MenuItem>
    )
  }
  const inMinutes = (minutes: number): string => asDate(nowInSeconds() + BigInt(minutes * 60)) ?? ''
  const mayBeTime = !amountUnit(scope.token, scope.entryName, param)
  return (
    <>
      {fittingWords(param, scope.entryName, scope.parsed.context).map((word) => item(word))}
      {item('', 'Raw units')}
      <MenuSeparator />
      {mayBeTime && (
        <>
          {['minutes', 'hours', 'days'].map((word) => item(word))}
          <MenuSeparator />
          <MenuItem onSelect={() => onPick(inMinutes(20))}>20 minutes from now</MenuItem>
        </>
      )}
      <MenuItem onSelect={() => onPick('max')}>Maximum</MenuItem>
    </>
  )
}

function AddressItems({ scope, onPick }: PickerProps): ReactNode {
  const { chainId, addressFormat } = useNetwork()
  const saved = [...useObservable(knownContracts).values()].filter((contract) => contract.chainId === chainId)
  const labelled = [...useObservable(labels).keys()] as Address[]
  const addresses = new Set([...saved.map((contract) => contract.address.toLowerCase() as Address), ...labelled])
  const { me } = scope.parsed.context
  const item = (label: string, address: Address): ReactNode => {
    const text = addressFormat.format(checksum(address.slice(2).toLowerCase()))
    return (
      <MenuItem key={address} onSelect={() => onPick(text)}>
        <bdi className="max-w-52 flex-1 truncate">{label}</bdi>
        <span className="data text-muted">{shorten(text)}</span>
      </MenuItem>
    )
  }
  return (
    <>
      <MenuItem disabled={!me} onSelect={() => onPick('me')}>
        {me ? 'Me' : 'Me (connect a wallet first)'}
      </MenuItem>
      {[...addresses].map((address) => item(addressTitle(chainId, address) ?? 'Saved contract', address))}
      {!addresses.has(zeroAddress) && item('Zero address', zeroAddress)}
    </>
  )
}

function BytesPicker({ size, text, scope, onPick }: PickerProps & { size: number | undefined }): ReactNode {
  const [tool, setTool] = useState<BytesTool>()
  return (
    <>
      <LabelledMenu label="Build">
        {toolsFor(size).map((each) => (
          <MenuItem key={each} onSelect={() => setTool(each)}>
            {each}
          </MenuItem>
        ))}
      </LabelledMenu>
      <Suspense>
        {tool && (
          <BytesDialog
            tool={tool}
            size={size}
            current={text}
            Fields={scope.Fields}
            onClose={() => setTool(undefined)}
            onUse={(data) => {
              setTool(undefined)
              onPick(data)
            }}
          />
        )}
      </Suspense>
    </>
  )
}

import { type ReactNode, useContext } from 'react'
import type { Address } from 'viem'
import type { FunctionEntry } from '@/core/abi/model'
import { isReadOnly } from '@/core/abi/mutability'
import { visibleText } from '@/core/lib/visibleText'
import { shorten } from '@/core/lib/words'
import { OpenContractContext } from '@/hooks/openContract'
import { useKnownAbis } from '@/hooks/useKnownAbis'
import { useNetwork } from '@/hooks/useNetwork'
import { useObservable } from '@/hooks/useObservable'
import { knownContracts } from '@/store/contracts'
import { addressTitle } from '@/store/labels'
import { Input, Select } from '@/ui/controls'
import { Field } from '@/ui/Field'

/** A saved contract's function, or with no `address`, a typed signature. */
export interface ChosenFunction {
  signature: string
  address?: Address
  fn?: FunctionEntry
}

interface FunctionChooserProps {
  chosen: ChosenFunction
  problem: string | undefined
  onChange(chosen: ChosenFunction): void
}

export function FunctionChooser({ chosen, problem, onChange }: FunctionChooserProps): ReactNode {
  const { chainId, addressFormat } = useNetwork()
  const known = useKnownAbis()
  const open = useContext(OpenContractContext)
  const saved = [...useObservable(knownContracts).values()].filter((each) => each.chainId === chainId && each.abi)
  const addresses = new Set([...(open ? [open] : []), ...saved].map(({ address }) => address))
  const { address, signature, fn } = chosen
  const functions = (address && known.forAddress(address)[0]?.functions) || []

  return (
    <>
      <Field label="Function of">
        {(control) => (
          <Select
            {...control}
            value={address ?? ''}
            onChange={({ target }) => onChange({ signature: '', address: (target.value as Address) || undefined })}
          >
            <option value="">Any contract: type a signature</option>
            {[...addresses].map((each) => (
              <option key={each} value={each}>
                {addressTitle(chainId, each) ?? 'Contract'} ({shorten(addressFormat.format(each))})
              </option>
            ))}
          </Select>
        )}
      </Field>
      <Field
        label={address ? 'Function' : 'Signature'}
        error={problem}
        hint={!address && 'Such as: transfer(address to, uint256 amount)'}
      >
        {(control) =>
          address ? (
            <Select
              {...control}
              value={fn?.signature ?? ''}
              onChange={({ target }) =>
                onChange({ ...chosen, fn: functions.find((each) => each.signature === target.value) })
              }
            >
              <option value="">Choose…</option>
              {functions
                .toSorted((a, b) => Number(isReadOnly(a)) - Number(isReadOnly(b)))
                .map((each) => (
                  <option key={each.signature} value={each.signature}>
                    {visibleText(each.signature)}
                  </option>
                ))}
            </Select>
          ) : (
            <Input
              mono
              {...control}
              value={signature}
              onChange={({ target }) => onChange({ signature: target.value })}
            />
          )
        }
      </Field>
    </>
  )
}

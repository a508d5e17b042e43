import { type ReactNode, useMemo } from 'react'
import { tryReading } from '@/abi/abiError'
import { emptyAbi, mergeAbis } from '@/abi/mergeAbis'
import { parseFunction } from '@/abi/signature'
import { FunctionFields } from '@/features/call/FunctionFields'
import type { OpenContract } from '@/features/contract/OpenContract'
import { useNetwork } from '@/features/network/NetworkContext'
import { setLinkParams } from '@/store/location'
import type { LinkParams } from '@/store/route'
import { addressId } from '@/store/schemas'
import { Input } from '@/ui/controls'
import { Field } from '@/ui/Field'
import { useSavedTexts } from './useSavedTexts'

interface SignatureFieldsProps {
  contract: OpenContract
  /** Of a link that names a function which the ABI lacks. They are read once. */
  linkParams: LinkParams | undefined
}

/** Any function, whether the ABI has it or not, and with whatever return type the user says. */
export function SignatureFields({ contract, linkParams }: SignatureFieldsProps): ReactNode {
  const id = `${addressId(useNetwork().chainId, contract.address)}:signature`
  const [[text = ''], setTexts] = useSavedTexts(id, linkParams?.fn ? [linkParams.fn] : undefined)
  const { value: fn, problem } = useMemo(
    () => tryReading(() => (text.trim() ? parseFunction(text) : undefined)),
    [text],
  )
  // A copied link then carries the function as it was typed.
  const extended = useMemo(
    () => ({ ...contract, abi: mergeAbis([{ ...emptyAbi, functions: fn ? [fn] : [] }, contract.abi]) }),
    [contract, fn],
  )
  const hint = fn ? (
    <>
      Selector <span className="data text-ink">{fn.selector}</span>.
      {fn.outputs.length === 0 && ' To decode a result, add its type: returns (uint256)'}
    </>
  ) : (
    'Such as: balanceOf(address owner) returns (uint256)'
  )

  function change(next: string): void {
    setTexts([next])
    // Otherwise a reload would bring the link's signature back over the edit.
    if (linkParams) setLinkParams({ fn: undefined, args: undefined, value: undefined })
  }

  return (
    <>
      <Field label="Signature" error={problem} hint={hint}>
        {(control) => <Input {...control} mono value={text} onChange={({ target }) => change(target.value)} />}
      </Field>
      {fn && (
        <FunctionFields
          key={fn.signature}
          contract={extended}
          fn={fn}
          linkParams={fn.signature === linkParams?.fn ? linkParams : undefined}
        />
      )}
    </>
  )
}

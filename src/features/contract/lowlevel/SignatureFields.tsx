import { type ReactNode, useMemo } from 'react'
import { tryReading } from '@/core/abi/abiError'
import { functionEntry } from '@/core/abi/entries'
import { emptyAbi, mergeAbis } from '@/core/abi/mergeAbis'
import type { FunctionEntry } from '@/core/abi/model'
import { parseFunction } from '@/core/abi/serialization/signature'
import type { LinkParams } from '@/core/formats/links/route'
import type { OpenContract } from '@/hooks/openContract'
import { useNetwork } from '@/hooks/useNetwork'
import { useSavedTexts } from '@/hooks/useSavedTexts'
import { setLinkParams } from '@/store/location'
import { addressId } from '@/store/schemas'
import { Input } from '@/ui/controls'
import { Field } from '@/ui/Field'
import { FunctionFields } from '../forms/FunctionFields'

interface SignatureFieldsProps {
  contract: OpenContract
  /** Of a link that names a function which the ABI lacks. They are read once. */
  linkParams: LinkParams | undefined
}

/** A function whose name is unknown can be written with its selector instead: `0x12345678(uint256)`. */
function readFunction(text: string): FunctionEntry {
  const [, selector, rest = ''] = /^\s*(0x[\da-f]{8})\s*(\(.*)?$/i.exec(text) ?? []
  if (!selector) return parseFunction(text)
  const { inputs, outputs, mutability } = parseFunction(`unnamed${rest || '()'}`)
  return functionEntry(selector.toLowerCase(), inputs, outputs, mutability)
}

/** Any function, whether the ABI has it or not, and with whatever return type the user says. */
export function SignatureFields({ contract, linkParams }: SignatureFieldsProps): ReactNode {
  const id = `${addressId(useNetwork().chainId, contract.address)}:signature`
  const [[text = ''], setTexts] = useSavedTexts(id, linkParams?.fn ? [linkParams.fn] : undefined)
  const { value: fn, problem } = useMemo(() => tryReading(() => (text.trim() ? readFunction(text) : undefined)), [text])
  // A copied link then carries the function as it was typed.
  const extended = useMemo((): OpenContract => {
    const { abi, sharedAbi = abi } = contract
    return { ...contract, sharedAbi: mergeAbis([{ ...emptyAbi, functions: fn ? [fn] : [] }, sharedAbi]) }
  }, [contract, fn])
  const hint = fn ? (
    <>
      Selector <span className="data text-ink">{fn.selector}</span>.
      {fn.outputs.length === 0 && ' To decode a result, add its type: returns (uint256)'}
    </>
  ) : (
    'Such as: balanceOf(address owner) returns (uint256). A selector can stand in for the name.'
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

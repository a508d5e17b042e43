import { ArrowUp } from 'lucide-react'
import { type ReactNode, useMemo } from 'react'
import type { Hex } from 'viem'
import { rawCall } from '@/core/abi/codec/bareCalls'
import { matchCalldata } from '@/core/abi/codec/matchCalldata'
import type { Param } from '@/core/abi/model'
import { exactArgs, formParams } from '@/core/formats/links/callLink'
import { contractHref } from '@/core/formats/links/route'
import { visibleText } from '@/core/lib/visibleText'
import type { OpenContract } from '@/hooks/openContract'
import { useArguments } from '@/hooks/useArguments'
import { useKnownAbis } from '@/hooks/useKnownAbis'
import { useNetwork } from '@/hooks/useNetwork'
import { useSavedTexts } from '@/hooks/useSavedTexts'
import { currentLink, navigate } from '@/store/location'
import { addressId } from '@/store/schemas'
import { Button } from '@/ui/Button'
import { Notice } from '@/ui/Notice'
import { ArgumentFields } from '@/widgets/arguments/ArgumentFields'
import { ValueList } from '@/widgets/values/ValueList'

const params: readonly Param[] = [{ name: 'Calldata', type: { kind: 'bytes' } }]

/** Fills the form that gives exactly these bytes: their function's, or else the raw one. */
export function PasteCalldata({ contract }: { contract: OpenContract }): ReactNode {
  const network = useNetwork()
  const known = useKnownAbis()
  const { address, token } = contract
  const [texts, setTexts] = useSavedTexts(`${addressId(network.chainId, address)}:pasted`)
  const parsed = useArguments(params, texts)
  const data = texts[0]?.trim() ? (parsed.values?.[0] as Hex | undefined) : undefined
  const { call, mismatch } = useMemo(
    () => (data ? matchCalldata(known.forAddress(address), data) : {}),
    [known, address, data],
  )
  const isOwn = call && contract.abi.functions.includes(call.fn)

  function fill(bytes: Hex): void {
    const { fn, values } = call && !mismatch ? call : { fn: rawCall, values: [bytes] }
    // Calldata holds no value, so one left in that form must not go along.
    const link = { ...currentLink.get().params, ...formParams(fn, exactArgs(network, fn, values), 0n), value: '0' }
    navigate(contractHref(network.chainId, network.addressFormat.format(address), link))
  }

  return (
    <>
      <ArgumentFields
        params={params}
        drafts={texts}
        onChange={(drafts) => setTexts(drafts.map(String))}
        parsed={parsed}
        showAllProblems={false}
        echoFor={() => (data ? '' : undefined)}
      />
      {call && (
        <div role="status" className="well px-3 py-2">
          <p className="text-muted text-xs">
            A call to <span className="data text-ink">{visibleText(call.fn.signature)}</span>
            {!isOwn && ', going by another ABI than this contract’s'}
          </p>
          <ValueList
            params={call.fn.inputs}
            values={call.values}
            entryName={call.fn.name}
            token={isOwn ? token : undefined}
          />
        </div>
      )}
      {mismatch && (
        <Notice tone="warning" role="alert">
          {mismatch} Only the raw form sends exactly these bytes.
        </Notice>
      )}
      {data && (
        <Button type="submit" icon={ArrowUp} className="justify-self-start" onClick={() => fill(data)}>
          {mismatch ? 'Fill the raw form' : 'Fill the form'}
        </Button>
      )}
    </>
  )
}

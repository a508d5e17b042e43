import { useQuery } from '@tanstack/react-query'
import { RotateCw } from 'lucide-react'
import { type ReactNode, useMemo } from 'react'
import type { Address } from 'viem'
import type { Param } from '@/core/abi/model'
import { UINT256 } from '@/core/abi/types'
import type { SigningRequest } from '@/core/formats/requests/request'
import { errorMessage } from '@/core/lib/errorMessage'
import { reviewQuery } from '@/hooks/queries/review'
import { useArguments } from '@/hooks/useArguments'
import { useDecodeContext } from '@/hooks/useDecodeContext'
import { useLinkParam } from '@/hooks/useLink'
import { useLookupsAllowed } from '@/hooks/useLookupsAllowed'
import { useObservable } from '@/hooks/useObservable'
import { SignerContext, useSigner } from '@/hooks/useSigner'
import { safeApp } from '@/store/account'
import { setLinkParams } from '@/store/location'
import { Button } from '@/ui/Button'
import { Notice } from '@/ui/Notice'
import { Spinner } from '@/ui/Spinner'
import { ArgumentFields } from '@/widgets/arguments/ArgumentFields'
import { ReviewView } from './ReviewView'

/** What a text can leave out, by its parameter in the link. */
const PARAMS = {
  from: [{ name: 'Sender', type: { kind: 'address' }, doc: 'The text names none. Left empty, it is your account.' }],
  safe: [{ name: 'Safe address', type: { kind: 'address' }, doc: 'The text does not say which Safe it is for.' }],
  nonce: [{ name: 'Safe nonce', type: UINT256, doc: 'The text has none. Left empty, it is worked out from the Safe.' }],
} satisfies Record<string, Param[]>

function useMissing<Value>(
  name: keyof typeof PARAMS,
  isMissing: boolean,
): { value?: Value; isWrong: boolean; field: ReactNode } {
  const text = useLinkParam(name) ?? ''
  const drafts = useMemo(() => [text], [text])
  const parsed = useArguments(PARAMS[name], drafts)
  const value = isMissing ? (parsed.values?.[0] as Value | undefined) : undefined
  const field = isMissing && (
    <ArgumentFields
      params={PARAMS[name]}
      drafts={drafts}
      parsed={parsed}
      showAllProblems={false}
      onChange={([next]) => setLinkParams({ [name]: String(next ?? '') })}
    />
  )
  return { value, isWrong: isMissing && text.trim() !== '' && value === undefined, field }
}

/** A Safe's proposal has no sender, but the calldata that executes it has: an owner who sends it also approves it. */
function lacksSender(request: SigningRequest): boolean {
  if (request.kind === 'safe') return request.calldata !== undefined && !request.carrier?.from
  return (request.kind === 'transaction' || request.kind === 'batch') && !request.from
}

/** Asks for what the text leaves out, and shows its review. Whoever acts as a Safe signs only a Safe transaction with their own key. */
export function RequestView({ text, request }: { text: string; request: SigningRequest }): ReactNode {
  const context = useDecodeContext()
  const acting = useSigner()
  const app = useObservable(safeApp)
  const isSafe = request.kind === 'safe'
  const signer = (isSafe && acting?.owner) || acting
  const from = useMissing<Address>('from', lacksSender(request))
  const safe = useMissing<Address>('safe', isSafe && !request.safe)
  const nonce = useMissing<bigint>('nonce', isSafe && request.nonce === undefined)
  const account = from.value ?? signer?.account
  const lookups = useLookupsAllowed()
  // The Safe that the user acts as is only meant where the text could name one and does not.
  const takesSafe = !request.safe && request.kind !== 'transaction' && request.kind !== 'batch'
  const options = {
    lookups,
    account,
    safe: safe.value ?? (takesSafe && (acting?.owner || app) ? acting?.account : undefined),
    nonce: nonce.value,
  }
  const isComplete = !from.isWrong && !safe.isWrong && !nonce.isWrong && !(safe.field && !options.safe)
  const {
    data: review,
    error,
    refetch,
    isFetching,
    dataUpdatedAt,
  } = useQuery({ ...reviewQuery(context, text, request, options), enabled: isComplete })
  const again = (
    <Button
      size="sm"
      variant={error ? 'secondary' : 'ghost'}
      icon={RotateCw}
      busy={isFetching}
      onClick={() => void refetch()}
    >
      Check again
    </Button>
  )

  return (
    <>
      {(from.field || safe.field || nonce.field) && (
        <div className="grid grid-cols-1 gap-2.5">
          {from.field}
          {safe.field}
          {nonce.field}
        </div>
      )}
      {!isComplete ? null : error ? (
        <Notice tone="danger" role="alert" title="This could not be checked." actions={again}>
          {errorMessage(error)}
        </Notice>
      ) : review ? (
        <SignerContext value={signer}>
          <ReviewView key={dataUpdatedAt} text={text} request={request} review={review} tools={again} />
        </SignerContext>
      ) : (
        <div role="status">
          <Spinner>Checking…</Spinner>
        </div>
      )}
    </>
  )
}

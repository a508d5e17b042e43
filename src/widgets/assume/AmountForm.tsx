import { type ReactNode, useMemo, useState } from 'react'
import type { Address } from 'viem'
import type { Draft } from '@/core/abi/arguments/draft'
import type { Param } from '@/core/abi/model'
import { UINT256 } from '@/core/abi/types'
import type { Assumption } from '@/core/chain/assumptions'
import { isoSeconds, nowInSeconds } from '@/core/lib/time'
import { useArguments } from '@/hooks/useArguments'
import { useHead } from '@/hooks/useHead'
import { useNetwork } from '@/hooks/useNetwork'
import { useTokenUnit } from '@/hooks/useToken'
import { ArgumentFields } from '@/widgets/arguments/ArgumentFields'
import { type AssumeFormProps, addressParam, FormFrame } from './FormFrame'

type Kind = Exclude<Assumption['kind'], 'storage' | 'code'>

const [token, holder, spender] = ['Token', 'Holder', 'Spender'].map(addressParam) as [Param, Param, Param]
const amount: Param = { name: 'Amount', type: UINT256 }
const tokenParams = [token]
const DAY = 86_400n

/** Each is named as its field of the assumption is. */
const PARAMS: Record<Kind, readonly Param[]> = {
  token: [token, holder, amount],
  allowance: [token, holder, spender, amount],
  native: [holder, amount],
  time: [{ name: 'Timestamp', type: UINT256 }],
}

/** The assumptions that are a number, with whom it is about. */
export function AmountForm({
  kind,
  contract,
  isBusy,
  onSubmit,
  ...props
}: AssumeFormProps & { kind: Kind }): ReactNode {
  const { currency } = useNetwork()
  const now = useHead().data?.timestamp ?? nowInSeconds()
  const params = PARAMS[kind]
  const [drafts, setDrafts] = useState<readonly Draft[]>(() => {
    const likely: Record<string, string | undefined> = {
      Holder: props.holder,
      [contract?.token ? 'Token' : 'Spender']: contract?.address,
      Timestamp: isoSeconds(now + DAY),
    }
    return params.map(({ name }) => likely[name] ?? '')
  })
  const [showAllProblems, setShowAllProblems] = useState(false)
  const tokenDraft = params[0] === token ? drafts[0] : ''
  const tokenDrafts = useMemo(() => [tokenDraft ?? ''], [tokenDraft])
  const tokenUnit = useTokenUnit(useArguments(tokenParams, tokenDrafts).values?.[0] as Address | undefined)
  const parsed = useArguments(params, drafts, tokenUnit)

  function submit(): void {
    const { values } = parsed
    setShowAllProblems(true)
    if (!values) return
    const fields = params.map(({ name }, at) => [name.toLowerCase(), values[at]])
    onSubmit(() => ({ kind, ...Object.fromEntries(fields) }))
  }

  return (
    <FormFrame isBusy={isBusy} onSubmit={submit}>
      <ArgumentFields
        params={params}
        drafts={drafts}
        onChange={setDrafts}
        parsed={parsed}
        token={kind === 'native' ? currency : tokenUnit}
        showAllProblems={showAllProblems}
      />
    </FormFrame>
  )
}

import type { ReactNode } from 'react'
import type { Address } from 'viem'
import { inUnitsText, type Phrase, type Span, tokenAmountWords } from '@/core/explain/phrase'
import { useTokenUnit } from '@/hooks/useToken'
import { AddressChip } from '@/widgets/address/AddressChip'
import { GuessMark } from '@/widgets/values/GuessMark'
import { NativeAmount } from '@/widgets/values/NativeAmount'

interface AmountProps {
  token: Address
  amount: bigint
}

/** In the token's own units when it states them. Any contract can claim a symbol, so its address goes with it. */
function TokenAmount({ token, amount }: AmountProps): ReactNode {
  const [digits, symbol] = tokenAmountWords(amount, useTokenUnit(token))
  return (
    <>
      <span className="data mr-1" title={`${amount} base units`}>
        {digits} <bdi>{symbol}</bdi>
      </span>{' '}
      <AddressChip address={token} compact afterSymbol />
    </>
  )
}

function Amount({ token, amount }: AmountProps): ReactNode {
  const text = inUnitsText(amount, useTokenUnit(token))
  return text ? <bdi title={`${amount} base units`}>{text}</bdi> : String(amount)
}

const STYLES = {
  name: { className: 'font-semibold' },
  muted: { className: 'text-muted' },
  label: { className: 'font-sans text-muted' },
  data: { className: 'data' },
  nested: { className: 'rounded bg-raised box-decoration-clone px-1', title: 'These bytes read as this call' },
}

function SpanView({ span }: { span: Span }): ReactNode {
  switch (span.kind) {
    case 'address':
      return <AddressChip address={span.address} full={span.full} compact={!span.full} />
    case 'native':
      return <NativeAmount value={span.amount} />
    case 'tokenAmount':
      return <TokenAmount {...span} />
    case 'amount':
      return <Amount {...span} />
    case 'guess':
      return <GuessMark />
    case 'quoted':
      return (
        <bdi>
          <PhraseView phrase={span.phrase} />
        </bdi>
      )
    default:
      return (
        <span {...STYLES[span.kind]}>
          <PhraseView phrase={span.phrase} />
        </span>
      )
  }
}

/** Core's words, with addresses as chips and amounts in their tokens' units. */
export function PhraseView({ phrase }: { phrase: Phrase }): ReactNode {
  return phrase.map((span, index) => (typeof span === 'string' ? span : <SpanView key={index} span={span} />))
}

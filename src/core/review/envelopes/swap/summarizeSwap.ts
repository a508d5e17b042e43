import { followFunds, type Payment } from '../../../chain/uniswap/followFunds'
import type { RouterCall } from '../../../chain/uniswap/readRouterCall'
import { NATIVE } from '../../../chain/uniswap/step'
import { addressSpan, type Phrase } from '../../../explain/phrase'
import { counted } from '../../../lib/words'
import { sortPayments } from './sortPayments'
import { joined, percent, type SwapWords } from './swapWords'

/** What the steps come to, to follow their sender: "swaps 10,000 USDC for at least 3 WETH through …". */
export function summarizeSwap({ router, steps, value }: RouterCall, words: SwapWords): Phrase {
  const name = router.isListed ? 'Uniswap’s Universal Router at ' : 'the Universal Router at '
  const place = [name, addressSpan(router.address, true)]
  const funds = followFunds(steps, value, router.wrapped)
  const { fees, others } = sortPayments(funds, words.wrapped)
  const left = [...funds.left].map(([token, lot]): Payment => ({ ...lot, token, to: 'router' }))
  const outputs = [...others, ...left].filter(({ isOutput }) => isOutput)
  // One sentence must not promise what a step that is unread, or free to fail, could undo.
  const isOpen = steps.some(({ kind, isOptional }) => kind === 'unread' || (isOptional && kind !== 'permit'))
  if (isOpen || outputs.length === 0 || funds.spent.size === 0) {
    const paying = value > 0n ? [', sending ', ...words.amount(NATIVE, value)] : []
    return [`runs ${counted(steps.length, 'step')} on `, ...place, ...paying]
  }

  const hasChange = others.some(({ token, to, most }) => token === NATIVE && to === 'sender' && most > 0n)
  const isCapped = hasChange && steps.some((step) => step.kind === 'swap' && step.exact === 'output')
  const inputs = [...funds.spent].map(([token, lot]) =>
    words.paid(token, token === NATIVE && isCapped ? { ...lot, least: 0n } : lot),
  )
  function received(payment: Payment): Phrase {
    const { token, to } = payment
    const where =
      to === 'sender' ? [] : to === 'router' ? [', left in the router,'] : [', paid to ', ...words.party(to), ',']
    return [...words.received(token, payment), ...where]
  }
  const charged = fees.map(({ token, to, portion, most }) => [
    ...(portion ? [percent(portion)] : words.amount(token, most)),
    ' to ',
    ...words.party(to),
  ])
  return [
    ...['swaps ', ...joined(inputs), ' for ', ...joined(outputs.map(received)), ' through ', ...place],
    ...(fees.length > 0 ? [', with a fee of ', ...joined(charged)] : []),
  ]
}

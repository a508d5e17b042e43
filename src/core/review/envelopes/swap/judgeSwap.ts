import { type Address, type Hex, isAddressEqual } from 'viem'
import { asDate } from '../../../abi/codec/readings'
import { DEPLOYMENTS } from '../../../chain/uniswap/deployments'
import type { Router } from '../../../chain/uniswap/findRouter'
import { type Funds, followFunds, NO_LIMIT, type Payment, SOME_WRAPPED } from '../../../chain/uniswap/followFunds'
import type { RouterCall } from '../../../chain/uniswap/readRouterCall'
import { isAccount, NATIVE } from '../../../chain/uniswap/step'
import { transfers } from '../../../evm/effects/transfers'
import { lastingFrames } from '../../../evm/frames'
import type { Frame } from '../../../evm/trace'
import type { DecodeContext } from '../../../explain/displayNames'
import { addressSpan } from '../../../explain/phrase'
import { describeUnread } from './describeSteps'
import { sortPayments } from './sortPayments'
import { caution, danger, type JudgeSwap, type SwapWarning } from './swapFinding'
import { percent, type SwapWords } from './swapWords'

const TAKEN = 'Whoever trades just before it can take nearly all of its value.'

/** Any contract can answer as a router does. That is suspect on a chain where Uniswap's own are known. */
export const isDoubtful = ({ isListed }: Router, chainId: number): boolean => !isListed && chainId in DEPLOYMENTS

/** A warning's data has the zero address for the currency, and no token for a wrapped one that is unknown. */
const tokenData = (token: Address): Address | undefined => (token === SOME_WRAPPED ? undefined : token)

function missingLimits({ spent }: Funds, payments: readonly Payment[], words: SwapWords): SwapWarning[] {
  // Someone else's share is taken before the minimum is checked.
  const open = payments.filter(({ isUnguarded, portion, to }) => isUnguarded && (to === 'sender' || !portion))
  return [
    ...open.map(({ token }) => {
      const phrase = [
        'No minimum: this swap accepts any amount of ',
        ...words.token(token),
        `, however small. ${TAKEN}`,
      ]
      return danger('swapLimit', { token: tokenData(token), limit: 'minimum' }, ...phrase)
    }),
    ...[...spent].flatMap(([token, { least, most }]) => {
      const phrase = [
        'No maximum: this swap may take any amount of ',
        ...words.token(token),
        ', whatever the price is by then.',
      ]
      return least < most && most >= NO_LIMIT ? danger('swapLimit', { token, limit: 'maximum' }, ...phrase) : []
    }),
  ]
}

/** A minimum of less than half of what the swap pays today is hardly one. */
function lowMinimums(outputs: readonly Payment[], frame: Frame, words: SwapWords): SwapWarning[] {
  const moved = transfers(frame, [])
  return outputs.flatMap(({ token, to, least, isOutput, isUnguarded }) => {
    if (!isOutput || isUnguarded) return []
    const recipient = isAccount(to) ? to : frame.caller
    const expected = moved
      .filter((each) => isAddressEqual(each.to, recipient))
      .filter(({ asset }) => isAddressEqual(asset.kind === 'native' ? NATIVE : asset.token, token))
      .reduce((all, { amount }) => all + amount, 0n)
    if (least * 2n >= expected) return []
    const phrase = [
      'Low minimum: this swap would pay ',
      ...words.amount(token, expected),
      ' now, but accepts as little as ',
    ]
    const harm = '. Whoever trades just before it can take the difference.'
    const level = least * 10n < expected ? danger : caution
    return level(
      'swapLimit',
      { token, limit: 'minimum', amount: least },
      ...phrase,
      ...words.amount(token, least),
      harm,
    )
  })
}

function toOthers(
  payments: readonly Payment[],
  { sender }: RouterCall,
  words: SwapWords,
  context: DecodeContext,
): SwapWarning[] {
  return payments.flatMap(({ token, to, portion, isOutput }) => {
    if (!isAccount(to)) return []
    const what = [
      portion ? `${percent(portion)} of the ` : 'the ',
      ...words.token(token),
      isOutput ? ' that this swap buys' : ' in this call',
    ]
    const whose = sender ? [', and not to ', addressSpan(sender), '.'] : ['. Check that this address is yours.']
    const phrase = [
      sender ? 'Paid to someone else: ' : 'Fixed recipient: ',
      ...what,
      ' goes to ',
      addressSpan(to, true),
      ...whose,
    ]
    // A label shows that the user knows the recipient.
    const level = sender && !context.labelOf(to) ? danger : caution
    return level('swapRecipient', { token: tokenData(token), recipient: to }, ...phrase)
  })
}

function leftInRouter({ left }: Funds, { router, steps }: RouterCall, words: SwapWords): SwapWarning[] {
  const mayBeUsed = steps.some(({ kind }) => kind === 'unread')
  return [...left].flatMap(([token, lot]) => {
    if (lot.most === 0n) return []
    const what =
      lot.least > 0n ? words.received(token, lot) : [lot.isOutput ? 'the ' : 'any unspent ', ...words.token(token)]
    const lead = `Left in the router: no step ${mayBeUsed ? 'that Callboard can read ' : ''}sends on `
    const level = !mayBeUsed && (lot.isOutput || lot.least > 0n) ? danger : caution
    return level(
      'leftInRouter',
      { router: router.address, token: tokenData(token) },
      lead,
      ...what,
      '. Anyone can take what stays there.',
    )
  })
}

const ONLY_ANSWERS = 'The router is known only by its own answers, which any contract could imitate.'

function unknownRouter({ address }: Router): SwapWarning {
  const text =
    ' answers as a Universal Router, but is not one that Callboard knows as Uniswap’s. It may not do what its steps say.'
  return caution('unknownRouter', { router: address }, 'Unknown router: ', addressSpan(address, true), text)
}

export function judgeSwap(
  call: RouterCall & { chainId: number; data: Hex },
  words: SwapWords,
  context: DecodeContext,
  run: Frame | undefined,
): ReturnType<JudgeSwap> {
  const { router, steps, value, deadline } = call
  const isThisCall = ({ target, input }: Frame): boolean =>
    isAddressEqual(target, router.address) && input.toLowerCase() === call.data.toLowerCase()
  const frame = run && lastingFrames(run).find(isThisCall)
  // A minimum or a sweep in a step that is free to fail protects nobody, so the rest is judged without those too.
  const required = steps.filter(({ isOptional }) => !isOptional)
  const found = (required.length < steps.length ? [steps, required] : [steps]).flatMap((each) => {
    const funds = followFunds(each, value, router.wrapped)
    const { others } = sortPayments(funds, words.wrapped)
    return [
      ...toOthers(others, call, words, context),
      ...missingLimits(funds, others, words),
      ...(frame && each === steps ? lowMinimums(others, frame, words) : []),
      ...leftInRouter(funds, call, words),
    ]
  })
  const unread = steps.flatMap((step) =>
    step.kind === 'unread'
      ? caution(
          'unchecked',
          { subject: 'command' },
          `Not checked: ${describeUnread(step)}. Callboard cannot say what it does.`,
        )
      : [],
  )
  const until = deadline === undefined ? undefined : asDate(deadline)
  const isSuspect = isDoubtful(router, call.chainId)
  return {
    warnings: [...(isSuspect ? [unknownRouter(router)] : []), ...found, ...unread],
    notes: [
      ...(router.isListed || isSuspect ? [] : [ONLY_ANSWERS]),
      ...(until ? [`The router refuses this call after ${until}.`] : []),
    ],
  }
}

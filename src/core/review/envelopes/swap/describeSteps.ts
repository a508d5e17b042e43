import { size, toHex } from 'viem'
import { asDate } from '../../../abi/codec/readings'
import { NO_LIMIT } from '../../../chain/uniswap/followFunds'
import { type Move, NATIVE, type Party, type Step, type Swap } from '../../../chain/uniswap/step'
import { addressSpan, type Phrase } from '../../../explain/phrase'
import { counted } from '../../../lib/words'
import { joined, percent, type SwapWords } from './swapWords'

function destination(to: Party, words: SwapWords): Phrase {
  if (to === 'pools') return []
  return to === 'router' ? [', and holds the result'] : [', and pays the result to ', ...words.party(to)]
}

function describeSwap(swap: Swap, words: SwapWords): Phrase {
  const { protocol, exact, tokenIn, tokenOut, via, hooks, amount, limit, to } = swap
  const [token, rest] = exact === 'input' ? [tokenIn, 'all of its '] : [tokenOut, 'what it owes in ']
  const fixed = amount === 'all' ? [rest, ...words.token(token)] : words.amount(token, amount)
  const [paid, received] =
    exact === 'input'
      ? [fixed, ['at least ', ...words.amount(tokenOut, limit)]]
      : [words.paid(tokenIn, { least: 0n, most: limit }), fixed]
  return [
    ...['swaps ', ...paid, ' for ', ...received, ` on Uniswap ${protocol}`],
    ...(via.length > 0 ? [', by way of ', ...joined(via.map(words.token))] : []),
    ...(hooks.length > 0 ? [', with the hook ', ...joined(hooks.map((hook) => [addressSpan(hook, true)]))] : []),
    ...destination(to, words),
  ]
}

function describeMove({ token, amount, minimum, from, to }: Move, words: SwapWords): Phrase {
  const whose = from === 'pools' ? 'the' : 'its'
  const what =
    typeof amount === 'bigint'
      ? words.amount(token, amount)
      : [`${amount === 'all' ? 'all' : percent(amount.portion)} of ${whose} `, ...words.token(token)]
  const floor = minimum ? [', which must be at least ', ...words.amount(token, minimum)] : []
  if (from === 'router') return ['sends ', ...what, ' to ', ...words.party(to), ...floor]
  const onward = to === 'router' ? [] : [' and sends it to ', ...words.party(to)]
  const source = from === 'pools' && typeof amount !== 'bigint' ? [' due from '] : [' from ']
  return ['takes ', ...what, ...source, ...words.party(from), ...onward, ...floor]
}

export function describeUnread({ of, code, input, name, isMalformed }: Extract<Step, { kind: 'unread' }>): string {
  const label = `${of} ${toHex(code, { size: 1 })}`
  const bytes = counted(size(input), 'byte')
  if (isMalformed) return `${label}, whose input of ${bytes} is malformed`
  return name ? `${label}, for ${name}, with ${bytes} of input` : `the unknown ${label}, with ${bytes} of input`
}

function describeStep(step: Step, words: SwapWords): Phrase {
  switch (step.kind) {
    case 'swap':
      return describeSwap(step, words)
    case 'move':
      return describeMove(step, words)
    case 'wrap': {
      const what = step.amount === 'all' ? ['all of its ', ...words.token(NATIVE)] : words.amount(NATIVE, step.amount)
      return ['wraps ', ...what, ...destination(step.to, words)]
    }
    case 'unwrap': {
      const floor = step.minimum ? [', which must be at least ', ...words.amount(words.wrapped, step.minimum)] : []
      return ['unwraps all of its ', ...words.token(words.wrapped), ...floor, ...destination(step.to, words)]
    }
    case 'settle': {
      const { token, amount, maximum = NO_LIMIT, from } = step
      const relative = amount === 'owed' ? 'what it owes them in ' : 'all of its '
      const what = typeof amount === 'bigint' ? words.amount(token, amount) : [relative, ...words.token(token)]
      const cap = maximum < NO_LIMIT ? [', up to ', ...words.amount(token, maximum)] : []
      const source = from === 'sender' && token !== NATIVE ? [', taking it from ', ...words.party(from)] : []
      return ['pays the V4 pools ', ...what, ...cap, ...source]
    }
    case 'permit': {
      const { token, amount, expiration, spender } = step
      const date = asDate(expiration)
      const lasting = expiration === 0n ? 'within this block' : date ? `until ${date}` : 'for ever'
      const what = amount >= NO_LIMIT ? ['any amount of ', ...words.token(token)] : words.amount(token, amount)
      return ['submits a signed permit that lets ', addressSpan(spender, true), ' take ', ...what, `, ${lasting}`]
    }
    case 'balanceCheck':
      return [
        'checks that ',
        addressSpan(step.owner, true),
        ' holds at least ',
        ...words.amount(step.token, step.minimum),
      ]
    case 'unread':
      return [`runs ${describeUnread(step)}`]
  }
}

/** A sentence for each step. */
export const describeSteps = (steps: readonly Step[], words: SwapWords): Phrase[] =>
  steps.map((step) => [
    'The router ',
    ...describeStep(step, words),
    step.isOptional ? '. It carries on if this fails.' : '.',
  ])

import {
  type Address,
  type DecodeErrorResultReturnType,
  decodeErrorResult,
  decodeFunctionData,
  encodeFunctionData,
  erc20Abi,
  type Hex,
  parseAbi,
} from 'viem'
import { SELECTORS } from '../abi/known/selectors'
import { fetchBalance } from '../chain/account'
import type { Assumption } from '../chain/assumptions'
import type { Call } from '../chain/call'
import { addressIn } from '../chain/inspect/stateReads'
import { type Chain, callUnder, type Place } from '../evm/assume/callUnder'
import { findSlot } from '../evm/assume/findSlot'
import { allowanceGetter, balanceGetter, roleGetter } from '../evm/assume/getters'
import { allFrames } from '../evm/frames'
import type { Frame } from '../evm/trace'

/** What would get a failed call further. */
export type NextStep =
  | { kind: 'assume'; lacking: string; assumptions: Assumption[] }
  | { kind: 'approve'; approval: Call }
  | { kind: 'runAs'; account: Address }

const MAX_ACCOUNTS_TRIED = 4
const errors = parseAbi([
  'error ERC20InsufficientBalance(address, uint256, uint256)',
  'error AccessControlUnauthorizedAccount(address, bytes32)',
])

/** A token amount that a call tried to take from the sender. Without `spender`, the sender moved it. */
interface Spending {
  token: Address
  amount: bigint
  spender?: Address
}

function attempt<Value>(decode: () => Value): Value | undefined {
  try {
    return decode()
  } catch {
    return undefined
  }
}

const errorOf = ({ output }: Frame): DecodeErrorResultReturnType<typeof errors> | undefined =>
  attempt(() => decodeErrorResult({ abi: errors, data: output }))

function failedSpending(frame: Frame, holder: Address): Spending[] {
  const { error, output, input, sender, storageAddress: token } = frame
  // Some tokens return false and do not revert.
  if (!error && !/^0x0{64}$/.test(output)) return []
  const made = attempt(() => decodeFunctionData({ abi: erc20Abi, data: input }))
  if (made?.functionName === 'transfer' && sender === holder) return [{ token, amount: made.args[1] }]
  if (made?.functionName === 'transferFrom' && made.args[0] === holder)
    return [{ token, amount: made.args[2], spender: sender }]
  const thrown = frame.calls.some((inner) => inner.output === output) ? undefined : errorOf(frame)
  const isShort = thrown?.errorName === 'ERC20InsufficientBalance' && thrown.args[0] === holder
  return isShort ? [{ token, amount: thrown.args[2] }] : []
}

async function forTokens(chain: Chain, holder: Address, spending: Spending, place: Place): Promise<NextStep[]> {
  const { chainId } = chain
  const { token, amount, spender } = spending
  const isShort = async ({ call }: { call: Call }): Promise<boolean> =>
    BigInt(await callUnder(chain, call, place)) < amount
  const [lacksBalance, lacksAllowance] = await Promise.all([
    isShort(balanceGetter(chainId, token, holder)),
    spender && isShort(allowanceGetter(chainId, token, holder, spender)),
  ])
  const balance: Assumption[] = lacksBalance ? [{ kind: 'token', token, holder, amount }] : []
  if (!spender || !lacksAllowance)
    return lacksBalance ? [{ kind: 'assume', lacking: 'the tokens', assumptions: balance }] : []
  const data = encodeFunctionData({ abi: erc20Abi, functionName: 'approve', args: [spender, amount] })
  return [
    {
      kind: 'assume',
      lacking: lacksBalance ? 'the tokens and the allowance' : 'the allowance',
      assumptions: [...balance, { kind: 'allowance', token, holder, spender, amount }],
    },
    { kind: 'approve', approval: { chainId, from: holder, to: token, data, value: 0n } },
  ]
}

async function forValue(chain: Chain, holder: Address, amount: bigint, place: Place): Promise<NextStep[]> {
  if (amount === 0n) return []
  const balance = place.overrides.accounts?.[holder]?.balance ?? (await fetchBalance(chain.rpc, holder, place.block))
  return balance < amount
    ? [{ kind: 'assume', lacking: 'the funds', assumptions: [{ kind: 'native', holder, amount }] }]
    : []
}

/** OpenZeppelin 4 says it in words, and 5 with an error. */
function missingRole(frame: Frame): { holder: Address; role: Hex } | undefined {
  const thrown = errorOf(frame)
  if (thrown?.errorName === 'AccessControlUnauthorizedAccount') return { holder: thrown.args[0], role: thrown.args[1] }
  const [, role] = /^AccessControl: account .* is missing role (0x[\da-f]{64})$/.exec(String(thrown?.args[0])) ?? []
  return role ? { holder: frame.sender, role: role as Hex } : undefined
}

async function forRole(chain: Chain, frames: readonly Frame[], place: Place): Promise<NextStep[]> {
  const frame = frames.findLast(missingRole)
  const missing = frame && missingRole(frame)
  if (!missing) return []
  const getter = roleGetter(chain.chainId, frame.storageAddress, missing.role, missing.holder)
  const found = await findSlot(chain, getter, 1n, place)
  return found ? [{ kind: 'assume', lacking: 'the role', assumptions: [{ kind: 'storage', ...found }] }] : []
}

/** Tries the contract's `owner()`, and the accounts that it read from storage before it gave up. */
async function forSender(chain: Chain, call: Call, frames: readonly Frame[], place: Place): Promise<NextStep[]> {
  const owner = await callUnder(chain, { ...call, data: SELECTORS.owner, value: 0n }, place).catch(() => undefined)
  const words = [owner, ...frames.flatMap(({ reads }) => reads.map(({ value }) => value)).reverse()]
  const called = new Set(frames.map(({ target }) => target))
  const accounts = [...new Set(words.flatMap((word) => (word && addressIn(word)) ?? []))]
    // A small number has the shape of an address too.
    .filter((account) => account !== call.from && !called.has(account) && BigInt(account) >= 2n ** 128n)
    .slice(0, MAX_ACCOUNTS_TRIED)
  const runs = await Promise.allSettled(accounts.map((from) => callUnder(chain, { ...call, from }, place)))
  const account = accounts[runs.findIndex(({ status }) => status === 'fulfilled')]
  return account ? [{ kind: 'runAs', account }] : []
}

/** What a failed call lacks, judged by the state and not by its error's words. An RPC that fails only costs a step. */
export async function nextSteps(chain: Chain, call: Call, root: Frame, place: Place): Promise<NextStep[]> {
  if (!root.error) return []
  const holder = root.caller
  const frames = allFrames(root)
  const spending = frames.flatMap((frame) => failedSpending(frame, holder)).at(-1)
  const found = await Promise.allSettled([
    forValue(chain, holder, call.value, place),
    spending ? forTokens(chain, holder, spending, place) : [],
    forRole(chain, frames, place),
  ])
  const steps = found.flatMap((each) => (each.status === 'fulfilled' ? each.value : []))
  const lacksMeans = steps.some((step) => step.kind === 'assume' && step.assumptions[0]?.kind !== 'storage')
  return lacksMeans || !call.to ? steps : [...steps, ...(await forSender(chain, call, frames, place))]
}

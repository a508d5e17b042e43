import { type Address, getAddress, type Hex, hexToBytes, parseAbiParameters, size, slice } from 'viem'
import type { RouterVersion } from './deployments'
import { amountOf, BASIS_POINT, decodeInput, partyOf, payerOf, routeOf, type Step, type Swap } from './step'
import { readAction } from './v4Actions'

const MAX_COMMANDS = 200
const MAY_FAIL = 0x80
const MASKS: Record<RouterVersion, number> = { '1.0': 0x1f, '1.2': 0x3f, '2.0': 0x3f, '2.1.0': 0x7f, '2.1.1': 0x7f }

// From 2.1.1 the two swaps end with a least price for each pool, which can only tighten their limits.
const V3_SWAP = parseAbiParameters('address, uint256, uint256, bytes, bool')
const V2_SWAP = parseAbiParameters('address, uint256, uint256, address[], bool')
const NARROW_PAYMENT = parseAbiParameters('address, address, uint160')
const PAYMENT = parseAbiParameters('address, address, uint256')
const TRANSFERS = parseAbiParameters('(address, address, uint160, address)[]')
const PERMIT = parseAbiParameters('((address, uint160, uint48, uint48), address, uint256), bytes')
const PERMITS = parseAbiParameters('((address, uint160, uint48, uint48)[], address, uint256), bytes')
const WRAPPING = parseAbiParameters('address, uint256')
const PLAN = parseAbiParameters('bytes, bytes[]')

const NAMES: Readonly<Record<number, string>> = {
  17: 'a permit for a V3 position',
  18: 'a change to a V3 position',
  19: 'the creation of a V4 pool',
  20: 'a new V4 position',
  64: 'a deposit into the Across bridge',
}

function nameOf(code: number, version: RouterVersion): string | undefined {
  if (version.startsWith('2')) return NAMES[code]
  return code >= 0x10 && code <= 0x20 ? 'trading NFTs' : undefined
}

/** A V3 path has a fee of 3 bytes between each two tokens. */
function tokensIn(path: Hex): Address[] {
  if (size(path) % 23 !== 20) throw new Error('The path does not end with a token.')
  return Array.from({ length: Math.ceil(size(path) / 23) }, (_, at) => getAddress(slice(path, at * 23, at * 23 + 20)))
}

function readSwap(protocol: 'V2' | 'V3', exact: Swap['exact'], input: Hex): Swap {
  const [recipient, amount, limit, given, isSender] =
    protocol === 'V3' ? decodeInput(V3_SWAP, input) : decodeInput(V2_SWAP, input)
  const tokens = typeof given === 'string' ? tokensIn(given) : given
  const route = routeOf(protocol === 'V3' && exact === 'output' ? tokens.toReversed() : tokens)
  const parties = { from: payerOf(isSender), to: partyOf(recipient) }
  const exactly = exact === 'input' ? amountOf(amount) : amount
  return { kind: 'swap', protocol, exact, ...route, hooks: [], amount: exactly, limit, ...parties }
}

function readPermits(input: Hex, isBatch: boolean): Step[] {
  const permit = (spender: Address, [token, amount, expiration]: readonly [Address, bigint, number, number]): Step => ({
    kind: 'permit',
    token,
    amount,
    expiration: BigInt(expiration),
    spender,
  })
  if (isBatch) {
    const [[grants, spender]] = decodeInput(PERMITS, input)
    return grants.map((grant) => permit(spender, grant))
  }
  const [[grant, spender]] = decodeInput(PERMIT, input)
  return [permit(spender, grant)]
}

/** The steps of a command that holds no others, if it is known. It throws for a malformed input. */
function readCommand(code: number, input: Hex, version: RouterVersion): Step[] | undefined {
  if (code === 0x07 && version !== '2.1.1') return undefined
  switch (code) {
    case 0x00:
    case 0x01:
    case 0x08:
    case 0x09:
      return [readSwap(code < 0x08 ? 'V3' : 'V2', code % 2 === 0 ? 'input' : 'output', input)]
    case 0x02: {
      const [token, recipient, amount] = decodeInput(NARROW_PAYMENT, input)
      return [{ kind: 'move', token, amount, from: 'sender', to: partyOf(recipient) }]
    }
    case 0x0d:
      // The router refuses any owner but the sender, and takes these recipients as they are written.
      return decodeInput(TRANSFERS, input)[0].map(([, to, amount, token]) => ({
        kind: 'move',
        token,
        amount,
        from: 'sender',
        to,
      }))
    case 0x03:
    case 0x0a:
      return readPermits(input, code === 0x03)
    case 0x04: {
      const [token, recipient, minimum] = decodeInput(NARROW_PAYMENT, input)
      return [{ kind: 'move', token, amount: 'all', minimum, from: 'router', to: partyOf(recipient) }]
    }
    case 0x05:
    case 0x06:
    case 0x07: {
      const [token, recipient, number] = decodeInput(PAYMENT, input)
      const amount = code === 0x05 ? amountOf(number) : { portion: code === 0x06 ? number * BASIS_POINT : number }
      return [{ kind: 'move', token, amount, from: 'router', to: partyOf(recipient) }]
    }
    case 0x0b:
    case 0x0c: {
      const [recipient, number] = decodeInput(WRAPPING, input)
      const to = partyOf(recipient)
      return [code === 0x0b ? { kind: 'wrap', amount: amountOf(number), to } : { kind: 'unwrap', minimum: number, to }]
    }
    case 0x0e: {
      const [owner, token, minimum] = decodeInput(PAYMENT, input)
      return [{ kind: 'balanceCheck', owner, token, minimum }]
    }
    default:
      return undefined
  }
}

class TooManyCommandsError extends Error {
  override name = 'TooManyCommandsError'
  override message = `Callboard reads up to ${MAX_COMMANDS} commands of a Universal Router.`
}

/** Every step of a router's commands, in order, with sub-plans and V4 actions opened. What cannot be read is a step too. */
export function readCommands(commands: Hex, inputs: readonly Hex[], version: RouterVersion): Step[] {
  let count = 0
  function spend(commands: number): void {
    count += commands
    if (count > MAX_COMMANDS) throw new TooManyCommandsError()
  }

  function stepsOf(of: 'command' | 'V4 action', code: number, input: Hex, mayFail: boolean): Step[] | undefined {
    if (of === 'V4 action') {
      const step = readAction(code, input, version)
      return step && [step]
    }
    if (code === 0x10 && version.startsWith('2')) return readAll('V4 action', ...decodeInput(PLAN, input))
    const steps = code === 0x21 ? readAll(of, ...decodeInput(PLAN, input)) : readCommand(code, input, version)
    if (steps && code !== 0x21) spend(steps.length - 1)
    // A swap or a payment that fails ends the whole call, whatever its flag says.
    const isOptional = mayFail && [0x03, 0x0a, 0x0e, 0x21].includes(code)
    return isOptional ? steps?.map((step) => ({ ...step, isOptional })) : steps
  }

  function readAll(of: 'command' | 'V4 action', codes: Hex, given: readonly Hex[]): Step[] {
    if (size(codes) !== given.length) throw new Error('Each command needs one input.')
    spend(given.length)
    return [...hexToBytes(codes)].flatMap((byte, at): Step[] => {
      const [code, input = '0x'] = [of === 'command' ? byte & MASKS[version] : byte, given[at]]
      const unread = { kind: 'unread', of, code, input } as const
      try {
        const name = of === 'command' ? nameOf(code, version) : undefined
        return stepsOf(of, code, input, byte >= MAY_FAIL) ?? [{ ...unread, name }]
      } catch (error) {
        if (error instanceof TooManyCommandsError) throw error
        return [{ ...unread, isMalformed: true }]
      }
    })
  }

  return readAll('command', commands, inputs)
}

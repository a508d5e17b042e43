import { concat, type Hex, hexToBytes, numberToHex, size } from 'viem'
import type { Rpc } from '../rpc/rpc'
import { hardforkByHeader } from './ethereum'
import { askFamilies } from './families'
import { type Hardfork, type Header, isAtLeast, type Rules } from './family'

/** A chain in the page, which knows its own rules. */
export interface RulesSource {
  rulesAt(block: bigint): Rules | undefined
}

/** Each fork with three bytes of code that it was the first to allow: PUSH0, TLOAD, CLZ, SLOTNUM. */
const OPCODES: readonly (readonly [Hardfork, Hex])[] = [
  ['shanghai', '0x5f0000'],
  ['cancun', '0x60005c'],
  ['osaka', '0x60011e'],
  ['amsterdam', '0x4b0000'],
]
/** RIP-7212's price, which rollups had before Osaka doubled it. */
const EARLY_P256_GAS = 3_450
const PROBE_GAS = numberToHex(5_000_000)

const byte = (value: number): Hex => numberToHex(value, { size: 1 })
const push2 = (value: number): Hex => concat(['0x61', numberToHex(value, { size: 2 })])
/** Stores the top of the stack as one byte of the answer, which begins at 0x20. */
const answer = (index: number): Hex => concat(['0x60', byte(0x20 + index), '0x53'])
const staticCall = (address: number, gas: number): Hex => concat(['0x6000808080', push2(address), push2(gas), '0xfa'])

/**
 * Creation code that returns five bytes: a zero; whether P-256 works with no gas (so it is absent) and with its early
 * price; the same of BLS12-381 with no gas; and how many of `OPCODES` ran. Each of those runs in a creation of its own.
 */
function probeCode(): Hex {
  const calls = concat([
    ...[staticCall(0x100, 0), answer(1), staticCall(0x100, EARLY_P256_GAS), answer(2)],
    ...[staticCall(0x0b, 0), answer(3)],
  ])
  // A failed creation takes nearly all the gas, so the first failure jumps to the end.
  const trials = (end: number): Hex =>
    concat(
      OPCODES.flatMap(([, code], index): Hex[] => [
        ...(['0x62', code, '0x600052', '0x6003601d6000f0'] as const),
        ...(['0x15', push2(end), '0x57', '0x60', byte(index + 1), answer(4)] as const),
      ]),
    )
  return concat([calls, trials(size(calls) + size(trials(0))), '0x5b60056020f3'])
}

function readProbe(result: unknown, least: Hardfork): Rules | undefined {
  if (typeof result !== 'string' || !/^0x00(0[01]){3}0[0-4]$/.test(result)) return undefined
  const [, lacksP256, hasEarlyP256, lacksBls, passed = 0] = hexToBytes(result as Hex)
  const shown = OPCODES[passed - 1]?.[0] ?? least
  const found = { hardfork: shown === 'cancun' && !lacksBls ? 'prague' : shown } as const
  const rules: Rules = isAtLeast(found, least) ? found : { hardfork: least }
  if (lacksP256 || isAtLeast(rules, 'osaka')) return rules
  return { ...rules, p256Gas: BigInt(hasEarlyP256 ? EARLY_P256_GAS : 2 * EARLY_P256_GAS) }
}

/** The rules without asking the node. Where the header leaves them open, Osaka's run all that older ones do. */
export function likelyRules(chainId: number, header: Header): Rules {
  const { hardfork, isExact } = hardforkByHeader(chainId, header)
  return { hardfork: isExact ? hardfork : 'osaka', ...askFamilies((family) => family.rules?.(header)) }
}

/** The rules of a block: what its header shows, and what one `eth_call` finds the node's EVM to allow there. */
export async function fetchRules(
  rpc: Rpc & Partial<RulesSource>,
  chainId: number,
  header: Header,
  signal?: AbortSignal,
): Promise<Rules> {
  const own = rpc.rulesAt?.(BigInt(header.number))
  if (own) return own
  const likely = likelyRules(chainId, header)
  const { hardfork, isExact } = hardforkByHeader(chainId, header)
  if (isExact) return likely
  const params = [{ data: probeCode(), gas: PROBE_GAS }, header.number]
  const result = await rpc.request('eth_call', params, { signal }).catch(() => undefined)
  return { ...likely, ...readProbe(result, hardfork) }
}

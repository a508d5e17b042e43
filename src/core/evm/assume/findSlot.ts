import { type Address, type Hex, maxUint256, size, slice } from 'viem'
import { toWord } from '../../abi/word'
import type { Call } from '../../chain/call'
import { callFailure } from '../../chain/readCall'
import { allFrames } from '../frames'
import { previewCalls } from '../preview/previewCalls'
import type { Overrides } from '../state/overrides'
import type { Trace } from '../trace'
import { type Chain, callUnder, type Place } from './callUnder'

export interface SlotValue {
  address: Address
  slot: Hex
  value: Hex
}

/** A getter's call, and the same about somebody else: what both read is not the subject's own. */
export interface Getter {
  call: Call
  aboutOther: Call
}

const MAX_CANDIDATES = 8
/** Every byte differs, so what a getter makes of it shows where in the slot its field lies. */
const RULER = BigInt(`0x${Array.from({ length: 32 }, (_, at) => (at + 0x41).toString(16)).join('')}`)
/** Large enough to show a rate to many digits, and small enough for a 96-bit field. */
const SAMPLE_SHARES = 10n ** 27n

export function withSlot(overrides: Overrides, { address, slot, value }: SlotValue): Overrides {
  const account = overrides.accounts?.[address]
  const storage = { ...account?.storage, [slot]: value }
  return { ...overrides, accounts: { ...overrides.accounts, [address]: { ...account, storage } } }
}

function slotsRead(trace: Trace | undefined): Map<string, SlotValue> {
  const reads = (trace ? allFrames(trace.root) : []).flatMap(({ storageAddress: address, reads }) =>
    reads.map(({ slot, value }) => ({ address, slot, value })),
  )
  return new Map(reads.map((read) => [`${read.address}:${read.slot}`, read]))
}

/** What the getter gives when the slot holds a word. `undefined` if it fails then. */
type Probe = (word: bigint) => Promise<bigint | undefined>

/** Words that could give `amount` if the getter returns a field of the slot as it is. The other fields keep their bits. */
async function asField(probe: Probe, current: bigint, amount: bigint): Promise<bigint[]> {
  const [mask, ruled] = await Promise.all([probe(maxUint256), probe(RULER)])
  if (!mask || (mask & (mask + 1n)) !== 0n || amount > mask) return []
  const shifts = Array.from({ length: 32 }, (_, byte) => BigInt(8 * byte)).filter(
    // A `bool` gives 1 for any byte but zero, which no ruler can place.
    (shift) => mask << shift <= maxUint256 && (mask === 1n || ((RULER >> shift) & mask) === ruled),
  )
  return shifts.slice(0, 4).map((shift) => (current & ~(mask << shift)) | (amount << shift))
}

/** Words that could give `amount` if the slot holds shares, which the getter multiplies by a rate. */
async function asShares(probe: Probe, amount: bigint): Promise<bigint[]> {
  let shares = SAMPLE_SHARES
  // The second round takes out the first one's rounding.
  for (let round = 0; round < 2; round++) {
    const worth = await probe(shares)
    if (!worth) return []
    shares = (amount * shares + worth - 1n) / worth
    if (shares >= maxUint256) return []
    if (shares === 0n) return [shares]
  }
  return [shares, shares - 1n, shares + 1n]
}

/**
 * The one storage write that makes a getter give `amount`, confirmed by running the getter on it. It is found among the
 * slots that the getter reads, so proxies and any layout work. `undefined` where no single slot does it.
 */
export async function findSlot(
  chain: Chain,
  { call, aboutOther }: Getter,
  amount: bigint,
  place: Place,
): Promise<SlotValue | undefined> {
  const [own, other] = (await previewCalls(chain, [call, aboutOther], place)).calls
  const shared = slotsRead(other?.trace)
  const candidates = [...slotsRead(own?.trace)].filter(([key]) => !shared.has(key)).map(([, read]) => read)

  for (const candidate of candidates.reverse().slice(0, MAX_CANDIDATES)) {
    const holding = (word: bigint): SlotValue => ({ ...candidate, value: toWord(word) })
    const probe: Probe = (word) =>
      callUnder(chain, call, { ...place, overrides: withSlot(place.overrides, holding(word)) }).then(
        (output) => (size(output) >= 32 ? BigInt(slice(output, 0, 32)) : undefined),
        (error: unknown) => (callFailure(error) ? undefined : Promise.reject(error)),
      )
    const confirmed = async (words: readonly bigint[]): Promise<bigint | undefined> =>
      words[(await Promise.all(words.map(probe))).indexOf(amount)]
    const word =
      (await confirmed(await asField(probe, BigInt(candidate.value), amount))) ??
      (await confirmed(await asShares(probe, amount)))
    if (word !== undefined) return holding(word)
  }
  return undefined
}

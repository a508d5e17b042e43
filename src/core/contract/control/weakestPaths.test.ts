import fc from 'fast-check'
import { toHex } from 'viem'
import { expect, test } from 'vitest'
import { buildCircuit } from './circuit'
import { bareController } from './readController'
import { heldBy } from './reading/controller'
import { summarize } from './summarize'
import { weakestPaths } from './weakestPaths'

const at = (index) => toHex(index + 1, { size: 20 })
const key = (index) => bareController(at(index), { kind: 'key' })

function safe(index, { owners, threshold, delay = 0n }) {
  const powers = [{ id: 'signer', name: 'Owner', holders: heldBy(...owners.map(at)), threshold, delay }]
  return bareController(at(index), { kind: 'safe', powers })
}

const pathsOf = (controllers) => weakestPaths(buildCircuit(controllers, controllers[0], 'act'))

const [SAFES, KEYS] = [4, 5]

/** Whether the keys whose bits are in `signers` can act in time. No Safe may vouch for itself. */
function canAct(safes, index, signers, within, above = []) {
  if (index >= SAFES) return within >= 0n && ((signers >> (index - SAFES)) & 1) === 1
  if (above.includes(index)) return false
  const { owners, threshold, delay } = safes[index]
  return owners.filter((owner) => canAct(safes, owner, signers, within - delay, [...above, index])).length >= threshold
}

test('the paths are those that trying every set of keys finds, whatever the nesting and the cycles', () => {
  const anySafe = fc.record({
    owners: fc.uniqueArray(fc.nat(SAFES + KEYS - 1), { minLength: 1, maxLength: 5 }),
    threshold: fc.integer({ min: 1, max: 3 }),
    delay: fc.bigInt(0n, 1n),
  })
  const sets = Array.from({ length: 2 ** KEYS }, (_, signers) => signers)
  const sizeOf = (signers) => signers.toString(2).replaceAll('0', '').length
  fc.assert(
    fc.property(fc.array(anySafe, { minLength: SAFES, maxLength: SAFES }), (safes) => {
      const expected = []
      for (let delay = 0n; delay <= SAFES; delay++) {
        const keys = Math.min(...sets.filter((signers) => canAct(safes, 0, signers, delay)).map(sizeOf))
        if (keys < (expected.at(-1)?.keys ?? Number.POSITIVE_INFINITY)) expected.push({ keys, delay })
      }
      const keys = Array.from({ length: KEYS }, (_, index) => key(SAFES + index))
      const paths = pathsOf([...safes.map((each, index) => safe(index, each)), ...keys])
      expect(paths.map(({ keys, delay }) => ({ keys, delay }))).toEqual(expected)
    }),
    { seed: 22, numRuns: 300 },
  )
})

test('where there are too many sets to try, the count is a lower bound and is called one', () => {
  const members = Array.from({ length: 12 }, (_, index) => 1 + index)
  const ownersOf = (member) => [0, 1, 2].map((seat) => 100 + member * 3 + seat)
  const controllers = [
    safe(0, { owners: members, threshold: 9 }),
    ...members.map((member) => safe(member, { owners: ownersOf(member), threshold: 2 })),
    ...members.flatMap(ownersOf).map(key),
  ]
  const paths = pathsOf(controllers)
  expect(paths[0].keys).toBeLessThanOrEqual(18)
  expect(summarize(controllers[0], paths, true)).toMatch(/^No fewer than \d+ of 36 keys can act as this Safe/)
})

import { expect } from '@playwright/test'

type Target = { atMost: number } | { atLeast: number } | { usuallyAtMost: number }

/**
 * Prints a figure. With a target, a miss fails the run once every figure has been printed. A miss of `usuallyAtMost` is
 * only printed: it is for figures that swing with the machine.
 */
export function report(name: string, value: number, unit: string, target?: Target) {
  const shown = `${Number(value.toFixed(value < 100 ? 2 : 0))} ${unit}`.trim()
  if (!target) {
    console.log(`  ${name}: ${shown}`)
    return
  }
  const [bound] = Object.values(target)
  const [wanted, isMet] =
    'atLeast' in target ? [`at least ${bound}`, value >= bound] : [`at most ${bound}`, value <= bound]
  console.log(`  ${name}: ${shown} (target: ${wanted}) ${isMet ? 'met' : 'MISSED'}`)
  if (!('usuallyAtMost' in target)) expect.soft(isMet, `${name} is ${shown}, and should be ${wanted}`).toBe(true)
}

export function median(values: number[]) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)]
}

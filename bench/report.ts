import { expect } from '@playwright/test'

/** Prints a figure. With a target, a miss fails the run once every figure has been printed. */
export function report(name: string, value: number, unit: string, target?: { atMost: number } | { atLeast: number }) {
  const shown = `${Number(value.toFixed(value < 100 ? 2 : 0))} ${unit}`.trim()
  if (!target) {
    console.log(`  ${name}: ${shown}`)
    return
  }
  const [wanted, isMet] =
    'atMost' in target
      ? [`at most ${target.atMost}`, value <= target.atMost]
      : [`at least ${target.atLeast}`, value >= target.atLeast]
  console.log(`  ${name}: ${shown} (target: ${wanted}) ${isMet ? 'met' : 'MISSED'}`)
  expect.soft(isMet, `${name} is ${shown}, and should be ${wanted}`).toBe(true)
}

export function median(values: number[]) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)]
}

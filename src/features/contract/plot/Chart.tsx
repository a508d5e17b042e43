import 'uplot/dist/uPlot.min.css'
import { type ReactNode, useEffect, useRef } from 'react'
import uPlot from 'uplot'
import { themeSetting } from '@/store/theme'

export interface Point {
  block: bigint
  /** `undefined` leaves a gap. */
  value: bigint | undefined
}

interface ChartProps {
  label: string
  points: readonly Point[]
  decimals: number
  onPoint(index: number | undefined): void
}

const HEIGHT = 240
const FONT = '11px "Inter Variable", system-ui, sans-serif'

/** The shortest labels that still tell the ticks apart. */
function tickLabels(ticks: readonly number[]): string[] {
  const size = Math.max(...ticks.map(Math.abs))
  const notation = size >= 1e15 || size < 1e-4 ? 'scientific' : size >= 1e6 ? 'compact' : 'standard'
  const labelsWith = (digits: number): string[] =>
    ticks.map(new Intl.NumberFormat('en', { notation, maximumSignificantDigits: digits }).format)
  const enough = [4, 7, 10].find((digits) => new Set(labelsWith(digits)).size === ticks.length)
  return labelsWith(enough ?? 15)
}

/** Floats only place the line; exact values are shown beside it. */
export function Chart({ label, points, decimals, onPoint }: ChartProps): ReactNode {
  const box = useRef<HTMLDivElement>(null)

  useEffect(() => {
    const element = box.current
    if (!element) return
    // A canvas cannot resolve the theme's colours, so they are read from an element that has them.
    const colour = (property: 'color' | 'borderTopColor' | 'outlineColor') => () => getComputedStyle(element)[property]
    const lines = { stroke: colour('borderTopColor'), width: 1 }
    const axis = { stroke: colour('color'), font: FONT, grid: lines, ticks: { show: false } }
    const wholeSteps = Array.from({ length: 30 }, (_, at) => ([1, 2, 5][at % 3] ?? 1) * 10 ** Math.floor(at / 3))
    const plot = new uPlot(
      {
        width: element.clientWidth,
        height: HEIGHT,
        legend: { show: false },
        cursor: { y: false, drag: { x: false, y: false } },
        scales: { x: { time: false } },
        axes: [
          { ...axis, size: 28, space: 90, incrs: wholeSteps },
          {
            ...axis,
            values: (_, ticks) => tickLabels(ticks),
            size: (_, labels) => 16 + 7 * Math.max(2, ...(labels ?? []).map(({ length }) => length)),
          },
        ],
        series: [
          {},
          { stroke: colour('outlineColor'), width: 1.5, points: { show: true, size: 4, fill: colour('outlineColor') } },
        ],
        hooks: { setCursor: [({ cursor }) => onPoint(cursor.idx ?? undefined)] },
      },
      [
        points.map(({ block }) => Number(block)),
        points.map(({ value }) => (value === undefined ? null : Number(value) / 10 ** decimals)),
      ],
      element,
    )
    const resizes = new ResizeObserver(() => plot.setSize({ width: element.clientWidth, height: HEIGHT }))
    resizes.observe(element)
    const redraw = (): void => plot.redraw()
    const scheme = matchMedia('(prefers-color-scheme: dark)')
    scheme.addEventListener('change', redraw)
    const unsubscribe = themeSetting.subscribe(redraw)
    return () => {
      unsubscribe()
      scheme.removeEventListener('change', redraw)
      resizes.disconnect()
      plot.destroy()
    }
  }, [points, decimals, onPoint])

  return <div ref={box} role="img" aria-label={label} className="h-60 min-w-0 border-line text-muted outline-accent" />
}

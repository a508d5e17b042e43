import { ArrowDownToDot, ArrowUpFromDot, type LucideIcon, RedoDot, UndoDot } from 'lucide-react'
import { type ReactNode, useEffectEvent, useLayoutEffect, useRef } from 'react'
import type { Move } from '@/core/debugger/stepping'
import { Button } from '@/ui/Button'

const MOVES: readonly { how: Move; label: string; icon: LucideIcon; keys: readonly [letter: string, string] }[] = [
  { how: 'back', label: 'Step back', icon: UndoDot, keys: ['B', 'F9'] },
  { how: 'over', label: 'Step over', icon: RedoDot, keys: ['O', 'F10'] },
  { how: 'into', label: 'Step into', icon: ArrowDownToDot, keys: ['I', 'F11'] },
  { how: 'out', label: 'Step out', icon: ArrowUpFromDot, keys: ['U', 'Shift+F11'] },
]

/** The function keys work in the whole window, and the letters while the focus is in the panel that holds this bar. */
export function StepBar({ onStep, children }: { onStep(how: Move): void; children: ReactNode }): ReactNode {
  const bar = useRef<HTMLDivElement>(null)
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const { key, shiftKey, target } = event
    if (event.ctrlKey || event.metaKey || event.altKey) return
    const isInPanel = target instanceof Element && bar.current?.parentElement?.contains(target)
    const found = MOVES.find(
      ({ keys: [letter, other] }) =>
        (isInPanel && key.toUpperCase() === letter) || `${shiftKey ? 'Shift+' : ''}${key}` === other,
    )
    if (!found) return
    event.preventDefault()
    // The source may be replaced by the step, and the focus would go with it.
    if (isInPanel && !bar.current?.contains(target)) bar.current?.parentElement?.focus({ preventScroll: true })
    onStep(found.how)
  })
  // A passive effect can run long after the line is drawn, and a key pressed meanwhile would be lost.
  useLayoutEffect(() => {
    window.addEventListener('keydown', onKeyDown)
    return () => window.removeEventListener('keydown', onKeyDown)
  }, [])

  return (
    <div
      ref={bar}
      className="sticky top-0 z-1 flex items-center gap-0.5 border-line border-b bg-surface py-1 pr-1.5 pl-3"
    >
      {children}
      {MOVES.map(({ how, label, icon, keys }) => (
        <Button
          key={how}
          variant="ghost"
          size="sm"
          icon={icon}
          aria-label={label}
          title={`${label} (${keys.join(' or ')})`}
          aria-keyshortcuts={keys.join(' ')}
          onClick={() => onStep(how)}
        >
          <span className="capitalize max-sm:hidden">{how}</span>
        </Button>
      ))}
    </div>
  )
}

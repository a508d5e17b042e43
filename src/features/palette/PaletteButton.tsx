import { Search } from 'lucide-react'
import { type ReactNode, useEffect, useState } from 'react'
import { Boundary } from '@/ui/Boundary'
import { Button } from '@/ui/Button'
import { lazyNamed } from '@/ui/lazyNamed'

const Palette = lazyNamed(async () => (await import('./Palette')).Palette)

export function PaletteButton(): ReactNode {
  const [isOpen, setOpen] = useState(false)

  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      if (event.key !== 'k' || !(event.metaKey || event.ctrlKey)) return
      event.preventDefault()
      setOpen((wasOpen) => !wasOpen)
    }
    window.addEventListener('keydown', onKey)
    return () => window.removeEventListener('keydown', onKey)
  }, [])

  return (
    <>
      <Button
        variant="ghost"
        icon={Search}
        aria-label="Command palette"
        aria-keyshortcuts="Control+K Meta+K"
        title="Command palette"
        className="max-md:px-2"
        onClick={() => setOpen(true)}
      >
        <kbd aria-hidden className="font-sans text-xs max-md:hidden">
          {/Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘K' : 'Ctrl K'}
        </kbd>
      </Button>
      {isOpen && (
        <Boundary name="The command palette" fallback={null}>
          <Palette onClose={() => setOpen(false)} />
        </Boundary>
      )}
    </>
  )
}

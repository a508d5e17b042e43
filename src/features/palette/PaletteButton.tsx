import { Search } from 'lucide-react'
import { type ReactNode, useEffect, useState } from 'react'
import { Boundary } from '@/ui/Boundary'
import { IconButton } from '@/ui/IconButton'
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
      {/* The shortcut stands beside the button: text inside it would have to be part of its name. */}
      <span className="flex shrink-0 items-center">
        <IconButton
          icon={Search}
          size="md"
          label="Command palette"
          aria-keyshortcuts="Control+K Meta+K"
          onClick={() => setOpen(true)}
        />
        <kbd aria-hidden className="pr-2 font-sans text-muted text-xs max-md:hidden">
          {/Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘K' : 'Ctrl K'}
        </kbd>
      </span>
      {isOpen && (
        <Boundary name="The command palette" fallback={null}>
          <Palette onClose={() => setOpen(false)} />
        </Boundary>
      )}
    </>
  )
}

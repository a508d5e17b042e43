import { SunMoon } from 'lucide-react'
import type { ReactNode } from 'react'
import { WalletControl } from '@/features/account/WalletControl'
import { NetworkStatus } from '@/features/networks/NetworkStatus'
import { PaletteButton } from '@/features/palette/PaletteButton'
import { RehearsalSwitch } from '@/features/rehearsal/RehearsalSwitch'
import { useNetwork } from '@/hooks/useNetwork'
import { toggleTheme } from '@/store/theme'
import { IconButton } from '@/ui/IconButton'
import { WalletChainButton } from '@/widgets/account/WalletChain'

export function TopBar({ showsChain }: { showsChain: boolean }): ReactNode {
  const network = useNetwork()
  return (
    <div className="flex h-12 items-center gap-1 border-line border-b bg-surface px-2 sm:gap-2">
      <a
        href="#/"
        aria-label="Callboard"
        className="flex h-8 shrink-0 items-center gap-2 rounded-md px-1.5 font-semibold text-base tracking-tight lg:w-52 2xl:w-60"
      >
        <img src="./favicon.svg" alt="" className="size-6" />
        <span className={showsChain ? 'max-sm:hidden' : undefined}>Callboard</span>
      </a>
      {showsChain && <NetworkStatus key={network.key} />}
      <div className="flex-1" />
      {showsChain && <RehearsalSwitch />}
      <PaletteButton />
      <IconButton
        className="max-sm:hidden"
        icon={SunMoon}
        size="md"
        label="Switch between light and dark"
        onClick={toggleTheme}
      />
      {showsChain && <WalletChainButton />}
      <WalletControl />
    </div>
  )
}

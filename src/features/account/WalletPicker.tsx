import '@rainbow-me/rainbowkit/styles.css'
import { darkTheme, lightTheme, RainbowKitProvider, type Theme, useConnectModal } from '@rainbow-me/rainbowkit'
import { useMutationState } from '@tanstack/react-query'
import { type ReactNode, useEffect, useRef, useState } from 'react'
import { Notice } from '@/ui/Notice'
import { toWalletError } from '@/wallet/signers/walletError'

function inAppColors(base: ReturnType<typeof lightTheme>): Theme {
  const colors = {
    closeButton: 'var(--color-muted)',
    closeButtonBackground: 'var(--color-raised)',
    modalBackground: 'var(--color-surface)',
    modalText: 'var(--color-ink)',
    modalTextSecondary: 'var(--color-muted)',
  }
  return { ...base, fonts: { body: 'var(--font-sans)' }, colors: { ...base.colors, ...colors } }
}

function currentTheme(): Theme {
  const { theme } = document.documentElement.dataset
  const isDark = theme ? theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches
  const options = {
    accentColor: 'var(--color-accent)',
    accentColorForeground: 'var(--color-on-accent)',
    borderRadius: 'small',
  } as const
  return inAppColors(isDark ? darkTheme(options) : lightTheme(options))
}

/** RainbowKit gives each wallet's icon the role of an image and no name. The wallet's name is beside it. */
function hideUnnamedIcons(): () => void {
  const observer = new MutationObserver(() => {
    for (const icon of document.querySelectorAll('[data-rk] [role=img]:not([aria-label])')) icon.ariaHidden = 'true'
  })
  observer.observe(document.body, { childList: true, subtree: true })
  return () => observer.disconnect()
}

/** RainbowKit's list of wallets, open while this is mounted. */
export function WalletPicker({ onClose }: { onClose(): void }): ReactNode {
  useEffect(hideUnnamedIcons, [])
  return (
    // Chain 0 stops RainbowKit from switching chains while it connects: only sending needs a particular one.
    <RainbowKitProvider modalSize="compact" locale="en-US" initialChain={0} theme={currentTheme()}>
      <Modal onClose={onClose} />
    </RainbowKitProvider>
  )
}

function Modal({ onClose }: { onClose(): void }): ReactNode {
  const { openConnectModal, connectModalOpen } = useConnectModal()
  const hasOpened = useRef(false)
  useEffect(() => {
    if (connectModalOpen) hasOpened.current = true
    else if (hasOpened.current) onClose()
    else openConnectModal?.()
  }, [connectModalOpen, openConnectModal, onClose])

  // RainbowKit only offers "Retry" when connecting fails, without saying why.
  const [openedAt] = useState(Date.now)
  const attempt = useMutationState({ filters: { mutationKey: ['connect'] } }).at(-1)
  if (!attempt?.error || attempt.submittedAt < openedAt) return null
  return (
    <Notice tone="warning" role="alert" className="fixed inset-x-3 top-3 z-2147483647 mx-auto max-w-sm shadow-popup">
      {toWalletError(attempt.error).message}
    </Notice>
  )
}

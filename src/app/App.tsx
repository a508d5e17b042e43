import { QueryClient, QueryClientProvider } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { WagmiProvider } from 'wagmi'
import { wagmiConfig } from '@/features/account/connectors/wagmiConfig'
import { Boundary } from '@/ui/Boundary'
import { Toasts } from '@/ui/Toasts'
import { Shell } from './Shell'

// The transport does the retrying; and a local or in-page chain works while the browser is offline.
const queryClient = new QueryClient({
  defaultOptions: {
    queries: { retry: false, networkMode: 'always', refetchOnWindowFocus: false },
    mutations: { networkMode: 'always' },
  },
})

export function App(): ReactNode {
  return (
    <WagmiProvider config={wagmiConfig}>
      <QueryClientProvider client={queryClient}>
        <Boundary name="Callboard">
          <Shell />
        </Boundary>
        <Toasts />
      </QueryClientProvider>
    </WagmiProvider>
  )
}

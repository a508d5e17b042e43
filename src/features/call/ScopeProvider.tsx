import { type ReactNode, useMemo } from 'react'
import type { Address } from 'viem'
import { useSigner } from '@/features/account/useSigner'
import { useArguments } from '@/features/arguments/useArguments'
import { useNetwork } from '@/features/network/NetworkContext'
import { useLinkParam } from '@/store/location'
import { type CallScope, parseBlock, ScopeContext, senderParams } from './scope'

/** The scope lives in the link, as `from` and `block`. */
export function ScopeProvider({ children }: { children: ReactNode }): ReactNode {
  const network = useNetwork()
  const account = useSigner()?.account
  const senderText = useLinkParam('from')?.trim() ?? ''
  const blockText = useLinkParam('block')
  const drafts = useMemo(() => [senderText], [senderText])
  const sender = useArguments(senderParams, drafts).values?.[0] as Address | undefined

  const scope = useMemo((): CallScope => {
    const parsed = parseBlock(blockText, network)
    if ('problem' in parsed) return { block: 'latest', problem: `The chosen block cannot be used. ${parsed.problem}` }
    if (senderText && !sender) return { ...parsed, problem: 'The chosen sender is not an address yet.' }
    return { ...parsed, from: sender ?? account }
  }, [network, account, senderText, sender, blockText])

  return <ScopeContext value={scope}>{children}</ScopeContext>
}

import { type ReactNode, useMemo } from 'react'
import type { Address } from 'viem'
import { senderParams } from '@/core/abi/grammar/callParams'
import { parseBlock } from '@/core/chain/parseBlock'
import { useArguments } from '@/hooks/useArguments'
import { useLinkParam } from '@/hooks/useLink'
import { useNetwork } from '@/hooks/useNetwork'
import { type CallScope, ScopeContext } from '@/hooks/useScope'
import { useSigner } from '@/hooks/useSigner'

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

import { type ReactNode, useMemo } from 'react'
import { type Address, isHash } from 'viem'
import { senderParams } from '@/core/abi/arguments/callParams'
import { parseAssumptions } from '@/core/chain/assumptions'
import type { Network } from '@/core/chain/network'
import { parseBlock } from '@/core/chain/parseBlock'
import { errorMessage } from '@/core/lib/errorMessage'
import { type Assumed, assuming } from '@/core/what-if/assuming'
import { useArguments } from '@/hooks/useArguments'
import { useLinkParam } from '@/hooks/useLink'
import { useNetwork } from '@/hooks/useNetwork'
import { type CallScope, ScopeContext } from '@/hooks/useScope'
import { useSigner } from '@/hooks/useSigner'

function readAssumed(network: Network, text: string | undefined): { assumed?: Assumed; problem?: string } {
  try {
    return text ? { assumed: assuming(network, parseAssumptions(text)) } : {}
  } catch (error) {
    return { problem: `The link’s assumptions cannot be used. ${errorMessage(error)}` }
  }
}

/** The scope lives in the link, as `from`, `block`, `assume` and `rerun`. */
export function ScopeProvider({ children }: { children: ReactNode }): ReactNode {
  const network = useNetwork()
  const account = useSigner()?.account
  const senderText = useLinkParam('from')?.trim() ?? ''
  const blockText = useLinkParam('block')
  const assumeText = useLinkParam('assume')
  const rerunText = useLinkParam('rerun')
  const whatIf = useMemo(() => readAssumed(network, assumeText), [network, assumeText])
  const drafts = useMemo(() => [senderText], [senderText])
  const sender = useArguments(senderParams, drafts).values?.[0] as Address | undefined

  const scope = useMemo((): CallScope => {
    const parsed = parseBlock(blockText, network)
    if ('problem' in parsed) return { block: 'latest', problem: `The chosen block cannot be used. ${parsed.problem}` }
    if (senderText && !sender) return { ...parsed, problem: 'The chosen sender is not an address yet.' }
    const rerun = rerunText && isHash(rerunText) && parsed.block !== 'latest' ? rerunText : undefined
    return { ...parsed, from: sender ?? account, rerun, ...whatIf }
  }, [network, account, senderText, sender, blockText, rerunText, whatIf])

  return <ScopeContext value={scope}>{children}</ScopeContext>
}

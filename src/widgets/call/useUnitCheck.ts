import { useQueryClient } from '@tanstack/react-query'
import { useEffect, useRef, useState } from 'react'
import type { Unit } from '@/core/abi/units'
import { type Call, callKey } from '@/core/chain/call'
import { fetchToken } from '@/core/chain/inspect/token'
import { errorMessage } from '@/core/lib/errorMessage'
import { useNetwork } from '@/hooks/useNetwork'
import { tokenQuery } from '@/hooks/useToken'

interface UnitCheck {
  /** Resolves to whether the token that the call goes to still has this unit. */
  confirm(unit: Unit): Promise<boolean>
  /** Whether the form is still open, and holds the call that it held at this render. */
  isUnchanged(): boolean
  isChecking: boolean
  problem?: string
  clear(): void
}

/** Asks a token for its unit once more, since an upgrade or a reset node can change what `2 TKN` is worth. */
export function useUnitCheck(call: Call | undefined): UnitCheck {
  const network = useNetwork()
  const client = useQueryClient()
  const [{ isChecking = false, problem }, setState] = useState<{ isChecking?: boolean; problem?: string }>({})
  const key = call && `${network.key} ${callKey(call)}`
  const current = useRef(key)
  useEffect(() => {
    current.current = key
    return () => {
      current.current = undefined
    }
  }, [key])

  async function whyNot({ symbol, decimals }: Unit): Promise<string | undefined> {
    if (!call?.to) return undefined
    const now = await fetchToken(network, call.to)
    client.setQueryData(tokenQuery(network, call.to).queryKey, now)
    if (now.symbol === symbol && now.decimals === decimals) return undefined
    return 'The token at this address has changed its symbol or its decimals. Check the amount, then press again.'
  }

  async function confirm(unit: Unit): Promise<boolean> {
    setState({ isChecking: true })
    const found = await whyNot(unit).catch((error) => `The token’s decimals could not be read. ${errorMessage(error)}`)
    setState({ problem: found })
    return !found
  }

  return { confirm, isUnchanged: () => current.current === key, isChecking, problem, clear: () => setState({}) }
}

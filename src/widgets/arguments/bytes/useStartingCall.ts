import { useContext, useState } from 'react'
import { parseBytes } from '@/core/abi/arguments/parseBytes'
import { matchCalldata } from '@/core/abi/codec/matchCalldata'
import { exactArgs } from '@/core/formats/links/callLink'
import { OpenContractContext } from '@/hooks/openContract'
import { useKnownAbis } from '@/hooks/useKnownAbis'
import { useNetwork } from '@/hooks/useNetwork'
import { knownContracts } from '@/store/contracts'
import type { ChosenFunction } from './FunctionChooser'

interface StartingCall {
  chosen: ChosenFunction
  drafts: string[]
}

/** The builder's first content: the call that the field already holds, if its form gives back the same bytes. */
export function useStartingCall(text: string): StartingCall {
  const network = useNetwork()
  const known = useKnownAbis()
  const open = useContext(OpenContractContext)
  const [start] = useState((): StartingCall => {
    const data = parseBytes(undefined, text.trim())
    const { call, mismatch } = typeof data === 'string' ? matchCalldata(known.forAddress(undefined), data) : {}
    if (!call || mismatch) return { chosen: { signature: '' }, drafts: [] }
    const { fn, values } = call
    const saved = [...knownContracts.get().values()].filter(({ chainId }) => chainId === network.chainId)
    const owner = [...(open ? [open] : []), ...saved].find(({ address }) =>
      known.forAddress(address)[0]?.functions.includes(fn),
    )
    return {
      chosen: owner ? { signature: '', address: owner.address, fn } : { signature: fn.signature },
      drafts: exactArgs(network, fn, values),
    }
  })
  return start
}

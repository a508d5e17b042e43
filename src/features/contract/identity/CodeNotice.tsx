import type { ReactNode } from 'react'
import { visibleText } from '@/core/lib/visibleText'
import type { OpenContract } from '@/hooks/openContract'
import { useNetwork } from '@/hooks/useNetwork'
import { Notice } from '@/ui/Notice'
import { OtherNetworks } from './OtherNetworks'
import type { Resolution } from './useResolution'

/** Says why an address has no forms, or none that will work. */
export function CodeNotice({
  contract,
  resolution: { inspection, abi, layers, isLoading, failures },
}: {
  contract: OpenContract
  resolution: Resolution
}): ReactNode {
  const network = visibleText(useNetwork().name)
  const hasForms = abi.functions.length > 0
  const elsewhere = <OtherNetworks contract={contract} />
  switch (inspection?.kind) {
    case undefined:
      return null
    case 'nothing':
      return (
        <Notice tone="warning" title={`Nothing is at this address on ${network}.`} actions={elsewhere}>
          It has no code and no balance, and has sent no transaction. Check the address, and whether it belongs to
          another network.
        </Notice>
      )
    case 'account':
      return (
        <Notice
          tone={hasForms ? 'warning' : 'neutral'}
          title={`This is an account on ${network}, not a contract.`}
          actions={elsewhere}
        >
          It has no code, so it has no functions. If you expected a contract, check the address and the network.
        </Notice>
      )
    case 'precompile':
      return (
        <Notice title="This address is reserved for a function built into the chain.">
          It has no bytecode and no ABI. Call it with raw calldata.
        </Notice>
      )
  }
  if (inspection?.answersEverything) {
    return (
      <Notice tone="warning" title="This contract answers every call, even to functions that cannot exist.">
        Its answers prove nothing, so it is not taken for a token.
      </Notice>
    )
  }
  if (hasForms || isLoading || failures.length > 0 || layers.at(-1)?.code === '0x') return null
  return (
    <Notice title="No functions were found in this code.">
      If you have its ABI, choose Edit ABI under the contract’s options. Otherwise call it with raw calldata.
    </Notice>
  )
}

import { useQuery } from '@tanstack/react-query'
import { type ReactNode, useState } from 'react'
import type { Address, Hash, Hex } from 'viem'
import type { Draft } from '@/core/abi/arguments/draft'
import type { Param } from '@/core/abi/model'
import { errorMessage } from '@/core/lib/errorMessage'
import { verificationQuery } from '@/hooks/queries/review'
import { useArguments } from '@/hooks/useArguments'
import { useNetwork } from '@/hooks/useNetwork'
import { Notice } from '@/ui/Notice'
import { AddressChip } from '@/widgets/address/AddressChip'
import { ArgumentFields } from '@/widgets/arguments/ArgumentFields'

const params: readonly Param[] = [
  { name: 'Signature to verify', type: { kind: 'bytes' } },
  {
    name: 'Signer',
    type: { kind: 'address' },
    doc: 'An account, or a contract such as a Safe. Leave it empty to recover a key’s address.',
  },
]

const PROOFS = {
  key: 'with its key.',
  'ERC-1271': 'as the contract itself confirms (ERC-1271). A contract can change its answer later.',
  'ERC-6492': 'as the contract would confirm once it is deployed (ERC-6492).',
}

export function VerifyForm({ digest, expected }: { digest: Hash; expected?: Address }): ReactNode {
  const network = useNetwork()
  const [drafts, setDrafts] = useState<readonly Draft[]>(['', expected ?? ''])
  const parsed = useArguments(params, drafts)
  const [signature, signer] = parsed.results.map((result) => (result.ok ? result.value : undefined)) as [Hex?, Address?]
  const isReady = Boolean(drafts[0] && signature && (signer || !drafts[1]))
  const { data: found, error } = useQuery({
    ...verificationQuery(network, digest, signature, signer),
    enabled: isReady,
  })

  function outcome(): ReactNode {
    if (error) {
      return (
        <Notice tone="danger" role="alert" title="It could not be verified.">
          {errorMessage(error)}
        </Notice>
      )
    }
    if (!found) return null
    if (found.isValid && signer) {
      return (
        <Notice
          tone={found.hasHighS ? 'warning' : 'success'}
          role="status"
          title={found.hasHighS ? 'Valid, in a form that many contracts refuse.' : 'Valid.'}
        >
          <AddressChip address={signer} full /> signed this, {PROOFS[found.by]}
          {found.hasHighS &&
            ' Its s value is in the upper half of the range, which OpenZeppelin’s ECDSA does not take.'}
        </Notice>
      )
    }
    const recovered = !found.isValid && found.recovered
    return (
      <Notice
        tone={signer ? 'danger' : 'neutral'}
        role={signer ? 'alert' : 'status'}
        title={signer && 'Not valid for this signer.'}
      >
        {recovered ? (
          <>
            It recovers to <AddressChip address={recovered} full />. A signature of anything else recovers to some
            address too.
          </>
        ) : (
          `It is no key’s signature${signer ? ', and no contract there accepts it' : '. For a contract’s, give the signer'}.`
        )}
      </Notice>
    )
  }

  return (
    <div className="grid grid-cols-1 gap-2.5">
      <ArgumentFields params={params} drafts={drafts} onChange={setDrafts} parsed={parsed} showAllProblems={false} />
      {isReady && outcome()}
    </div>
  )
}

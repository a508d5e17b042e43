import { Signature } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Address, Hex } from 'viem'
import type { Draft } from '@/core/abi/arguments/draft'
import { RequestError } from '@/core/abi/typedData/jsonValues'
import { signatureParts } from '@/core/chain/signatures'
import { type PermitTerms, preparePermit } from '@/core/contract/preparePermit'
import type { ParsedArguments } from '@/hooks/useArguments'
import { useNetwork } from '@/hooks/useNetwork'
import { OnceButton } from '@/ui/OnceButton'
import { showToast } from '@/ui/toast'
import type { MessageRequest } from '@/wallet/send/request'
import type { Signer } from '@/wallet/signers/signer'
import { whyCannotSign } from '@/wallet/signers/signMessage'
import { NOT_SIGNED, SignOutcome } from '@/widgets/send/SignOutcome'
import { useRequest } from '@/widgets/send/useRequest'
import type { PermitForm } from './permitForms'

interface PermitSigningProps {
  token: Address
  form: PermitForm
  drafts: readonly Draft[]
  parsed: ParsedArguments
  onFill(args: Draft[]): void
}

type PermitRequest = MessageRequest & { terms: Required<PermitTerms>; nonce: bigint }

/** Has the wallet sign the permit that a form describes, and writes the signature into that form. */
export function PermitSigning({ token, form, drafts, parsed, onFill }: PermitSigningProps): ReactNode {
  const network = useNetwork()
  const places = [0, 1, form.allowance, form.deadline]
  const values = places.map((at) => {
    const result = parsed.results[at]
    return result?.ok ? result.value : undefined
  })

  async function build(signer: Signer): Promise<PermitRequest> {
    // Said first, so that nobody fills in the form for nothing.
    if (!signer.sign) throw new RequestError(whyCannotSign(network, signer))
    const { account } = signer
    const [owner = account, spender, allowance, deadline] = values as [Address?, Address?, (bigint | boolean)?, bigint?]
    const isMistyped = places.some((at, index) => values[index] === undefined && String(drafts[at] ?? '').trim() !== '')
    if (isMistyped || !spender || allowance === undefined) {
      throw new RequestError('Give the spender and what it may take, and correct any field that is marked.')
    }
    if (owner !== account)
      throw new RequestError(`Only the owner can sign this permit, and your account is ${account}.`)
    const { typedData, nonce, ...rest } = await preparePermit(network, token, { owner, spender, allowance, deadline })
    return {
      kind: 'message',
      message: { kind: 'typedData', typedData },
      nonce,
      terms: { owner, spender, allowance, ...rest },
    }
  }

  /** Exact values replace what was typed: `me` or a name could later mean something that was not signed. */
  function fill(signature: string, { terms, nonce }: PermitRequest): void {
    const parts = signatureParts(signature as Hex)
    const tail = form.isWhole ? [signature] : parts && [String(parts.v), parts.r, parts.s]
    if (!tail) return void showToast('Your account signs as a contract, and this permit takes only a key’s v, r and s.')
    const args: Draft[] = [terms.owner, terms.spender]
    args[form.allowance] = String(terms.allowance)
    args[form.deadline] = String(terms.deadline)
    if (form.nonce !== undefined) args[form.nonce] = String(nonce)
    onFill([...args, ...tail])
  }

  const signing = useRequest({
    key: `${token} ${values} ${places.map((at) => drafts[at])}`,
    build,
    abandoned: NOT_SIGNED,
    onResult: fill,
  })
  return (
    <>
      <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
        <OnceButton size="sm" icon={Signature} busy={signing.isBusy} onPress={signing.send}>
          Fill by signing
        </OnceButton>
        <span className="text-muted text-xs">Left empty, the owner is you and the deadline is in an hour.</span>
      </div>
      <SignOutcome signing={signing} />
    </>
  )
}

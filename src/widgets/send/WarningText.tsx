import type { ReactNode } from 'react'
import { inUnits } from '@/core/abi/codec/formatValue'
import type { Call } from '@/core/chain/call'
import type { CallWarning } from '@/core/chain/dryRun'
import { gasWord } from '@/core/chain/network'
import { useNetwork } from '@/hooks/useNetwork'
import { FailureReason } from '@/widgets/values/FailureReason'

export function WarningText({ warning, call }: { warning: CallWarning; call: Call }): ReactNode {
  const network = useNetwork()
  const { name, currency } = network
  const amount = (value: bigint): string => inUnits(value, currency)
  switch (warning.kind) {
    case 'fails':
      return <FailureReason lead="This call would revert" failure={warning.failure} to={call.to} />
    case 'noCode':
      return `There is no contract code at this address on ${name}, so nothing would run. Check the address and the network.`
    case 'createsNoCode':
      return 'This would create an address with no code, where any value sent is lost. It may be a contract’s deployed code: deploying takes its creation code.'
    case 'returnsFalse':
      return 'The call returns false, which usually means that it failed. The transaction would still be mined as a success.'
    case 'valueExceedsBalance':
      return `The account holds ${warning.balance === undefined ? '' : `${amount(warning.balance)}, `}less than the ${amount(call.value)} that this call sends.`
    case 'feeExceedsBalance':
      return `The account holds ${amount(warning.balance)}, and needs about ${amount(call.value + warning.fee.cost)} with the fee.`
    case 'feeLimitTooLow':
      return `The fee limit is ${amount(warning.limit)}, and this call needs about ${amount(warning.leastLimit)}. It would fail, and its fee would be lost. The limit is set under Networks.`
    case 'noEstimate':
      return `The call works, but its ${gasWord(network)} could not be estimated. ${warning.cause}`
    case 'unchecked':
      return `The call could not be checked. ${warning.cause}`
    case 'alreadySent':
      return 'You have sent this same call before, and it may have run or may still be mined: see Activity. Another one would run it twice.'
    case 'other':
      return warning.text
  }
}

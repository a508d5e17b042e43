import { type Call, callKey } from '@/core/chain/call'
import type { CallRequest } from '@/wallet/send/request'
import { type Requesting, useRequest } from './useRequest'

export type Sending = Requesting<CallRequest>

/** Takes a call from "Send" to the signer. It is always sent from the signer's account, whatever its own `from`. */
export function useSend(
  draft: Call | undefined,
  details: Omit<CallRequest, 'kind' | 'call'>,
  onAsk?: () => void,
): Sending {
  return useRequest({
    key: draft && callKey({ ...draft, from: undefined }),
    build: ({ account }): CallRequest => ({ kind: 'call', call: { ...(draft as Call), from: account }, ...details }),
    abandoned: 'Nothing was sent: the call changed, or its form was closed, while it was being checked.',
    onAsk,
  })
}

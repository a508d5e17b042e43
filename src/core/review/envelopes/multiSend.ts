import { zeroAddress } from 'viem'
import { decodeMultiSend } from '../../chain/smart-accounts/accountCalls'
import { callsFrom, type EnvelopeModule } from './envelope'

/** A delegatecall to Safe's MultiSend, which is known by its code: other code may do anything with the same bytes. */
export const multiSend: EnvelopeModule<undefined> = {
  // MultiSend has no `decode`: the ABI codec unpacks its argument wherever values are shown.
  open(call) {
    if (call.kind !== 'call' || !call.library?.startsWith('MultiSend')) return undefined
    const { from, library } = call
    // Since 1.5.0, the zero address stands for the Safe.
    const self = library.endsWith('1.5.0') && from ? from : zeroAddress
    const calls = decodeMultiSend(call.data)?.map((each) => (each.to === zeroAddress ? { ...each, to: self } : each))
    return calls && { calls: callsFrom(from, calls), details: undefined }
  },
}

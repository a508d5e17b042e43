import { expect, test } from 'vitest'
import { toWalletError } from './walletError'

test.each([
  [{ code: 4001, message: 'User rejected the request.' }, 'rejected'],
  [{ code: -32603, message: 'User denied transaction signature' }, 'rejected'],
  [{ code: 4100, message: 'The requested account has not been authorized by the user.' }, 'disconnected'],
  [{ code: 4902, message: 'Unrecognized chain ID' }, 'unknownChain'],
  [{ code: -32603, message: 'Internal error', data: { originalError: { code: 4902 } } }, 'unknownChain'],
  [
    { code: -32002, message: "Request of type 'wallet_requestPermissions' already pending for origin x." },
    'alreadyOpen',
  ],
  [{ code: -32002, message: 'RPC endpoint not found or unavailable.' }, expect.not.stringMatching('alreadyOpen')],
  [{ code: -32603, message: 'Internal JSON-RPC error.', data: { code: -32000, message: 'nonce too low' } }, 'refused'],
  [
    { code: -32603, message: 'Internal JSON-RPC error.', data: { code: -32000, message: 'already known' } },
    'uncertain',
  ],
  [{ code: 4900, message: 'Disconnected' }, 'uncertain'],
  [new Error('Request timed out'), 'uncertain'],
])('%j is classified', (error, kind) => {
  expect(toWalletError(error).kind).toEqual(kind)
})

import { expect, test } from 'vitest'
import { toWalletError } from './walletError'

const fromNode = (message, data?) => ({
  code: -32603,
  message: 'Internal JSON-RPC error.',
  data: { code: -32000, message, data },
})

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
  [{ code: -32602, message: 'Invalid transaction params: chainId must match the connected chainId' }, 'refused'],
  [fromNode('insufficient funds for gas * price + value'), 'refused'],
  [fromNode('replacement transaction underpriced'), 'refused'],
  [fromNode('execution reverted'), 'refused'],
  [{ code: -32002, message: 'RPC endpoint not found or unavailable.' }, 'uncertain'],
  [fromNode('nonce too low'), 'uncertain'],
  [fromNode('already known'), 'uncertain'],
  [{ code: -32602, message: 'already known' }, 'uncertain'],
  [{ code: 4900, message: 'Disconnected' }, 'uncertain'],
  [new Error('Request timed out'), 'uncertain'],
  [new Error('Request expired. Please try again.'), 'uncertain'],
  [new Error('socket hang up'), 'uncertain'],
  [{ code: -32603, message: 'Non-200 status code', data: { httpStatus: 502 } }, 'uncertain'],
  [undefined, 'uncertain'],
])('%j is %s', (error, kind) => {
  expect(toWalletError(error).kind).toBe(kind)
})

test('an error that names a transaction is no refusal', () => {
  const txHash = `0x${'ab'.repeat(32)}`
  const error = fromNode('VM Exception while processing transaction: reverted', { txHash, data: '0x' })
  expect(toWalletError(error)).toMatchObject({ kind: 'uncertain', hash: txHash })
})

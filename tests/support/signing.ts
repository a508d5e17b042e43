import { deflateRawSync } from 'node:zlib'
import { maxUint256, zeroAddress } from 'viem'
import { alice, contracts } from './chain'
import { press } from './controls'

export const signingContracts = () => contracts('tests/contracts/Signing.sol')

export const toJson = (value) => JSON.stringify(value, (_, each) => (typeof each === 'bigint' ? String(each) : each))

/** Members from their encoded form: `address owner,uint256 value`. */
export const members = (text) => text.split(',').map((each) => ({ type: each.split(' ')[0], name: each.split(' ')[1] }))

/** An ERC-2612 permit of the demo's permit token, as viem takes it. */
export const permit = (token, message, domain = {}) => ({
  types: { Permit: members('address owner,address spender,uint256 value,uint256 nonce,uint256 deadline') },
  primaryType: 'Permit',
  domain: { name: 'Demo Euro', version: '1', chainId: 31337, verifyingContract: token, ...domain },
  message: { owner: alice, value: maxUint256, nonce: 0n, deadline: 4_102_444_800n, ...message },
})

export const safeTx = (fields) => ({
  value: 0n,
  data: '0x',
  operation: 0,
  safeTxGas: 0n,
  baseGas: 0n,
  gasPrice: 0n,
  gasToken: zeroAddress,
  refundReceiver: zeroAddress,
  nonce: 0n,
  ...fields,
})

export const safeTxTypedData = (safe, fields, chainId = 31337) => ({
  types: {
    SafeTx: members(
      'address to,uint256 value,bytes data,uint8 operation,uint256 safeTxGas,uint256 baseGas,uint256 gasPrice,address gasToken,address refundReceiver,uint256 nonce',
    ),
  },
  primaryType: 'SafeTx',
  domain: { chainId, verifyingContract: safe },
  message: safeTx(fields),
})

/** Another address with the same first and last four digits. */
export const lookAlike = (address) => `${address.slice(0, 6)}${'5a'.repeat(16)}${address.slice(-4)}`.toLowerCase()

/** A link to the Check screen, made without the app's own code. */
export function checkLink(input, chainId = 31337) {
  const text = typeof input === 'string' ? input : toJson(input)
  return `#/${chainId}/check?data=z.${deflateRawSync(text).toString('base64url')}`
}

export async function actAsSafe({ page }, address) {
  await page.getByRole('button', { name: /^Account/ }).click()
  await page.getByRole('menuitem', { name: 'Act as a Safe…' }).click()
  await page.getByLabel('Safe address', { exact: true }).fill(address)
  await press(page, 'Act as this Safe')
  await page.getByRole('button', { name: /^Account .* as Safe$/ }).waitFor()
}

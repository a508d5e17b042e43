import fc from 'fast-check'
import { bytesToHex, getAddress } from 'viem'
import {
  entryPoint06Address,
  entryPoint07Address,
  entryPoint08Address,
  formatUserOperationRequest,
  getUserOperationHash,
  getUserOperationTypedData,
  toPackedUserOperation,
} from 'viem/account-abstraction'
import { expect, test } from 'vitest'
import { toJson } from '../../../../tests/support/signing'
import { generatedOperation } from '../../../../tests/support/userOperations'
import { entryPoints, hashUserOperation } from '../../chain/smart-accounts/userOperation'
import { readRequest } from './readRequest'

const read = (json) => readRequest(toJson(json))
const sending = (...params) => ({ method: 'eth_sendUserOperation', params })
const sender = getAddress(bytesToHex(new Uint8Array(20).fill(0xab)))
const gas = { callGasLimit: 1n, verificationGasLimit: 2n, preVerificationGas: 3n }
const plain = { sender, nonce: 0n, callData: '0x', ...gas, maxFeePerGas: 5n, maxPriorityFeePerGas: 4n }

test.each(entryPoints)(
  'an operation for EntryPoint 0.$version has viem’s hash in every spelling',
  async (entryPoint) => {
    const { address, version } = entryPoint
    const property = fc.asyncProperty(generatedOperation(version), fc.nat(), async (userOperation, below) => {
      const where = { chainId: below + 1, entryPointAddress: address, userOperation }
      const hash = getUserOperationHash({ ...where, entryPointVersion: `0.${version}` })
      const asSent = formatUserOperationRequest(userOperation)
      const texts = [
        sending(asSent, address),
        [asSent, address],
        { ...userOperation, entryPoint: address },
        ...(version > 6 && !userOperation.authorization
          ? [sending(toPackedUserOperation(userOperation), address)]
          : []),
        ...(version > 7 ? [getUserOperationTypedData(where)] : []),
      ]
      for (const text of texts) {
        const request = await read(text)
        expect(request.entryPoints).toEqual([entryPoint])
        expect(
          hashUserOperation(request.operation, entryPoint, where.chainId, request.authorizations[0]?.delegate),
        ).toBe(hash)
      }
    })
    await fc.assert(property, { seed: 4337, numRuns: 25 })
  },
)

test.each([
  [{}, [6, 7, 8, 9]],
  [{ initCode: `${sender}01` }, [6]],
  [{ paymaster: sender }, [7, 8, 9]],
])('the fields %j leave the versions %j', async (fields, versions) => {
  expect((await read({ ...plain, ...fields })).entryPoints.map(({ version }) => version)).toEqual(versions)
})

test.each([
  [{ ...plain, callGasLimit: undefined }, /callGasLimit.* is missing/],
  [{ ...plain, maxFeePerGas: 2n ** 128n }, /maxFeePerGas.* larger than any EntryPoint takes/],
  [{ ...plain, initCode: `${sender}01`, factory: sender }, /two ways/],
  [{ ...plain, to: sender }, /two ways/],
  [{ ...plain, factoryData: '0x01' }, /factory.* is missing/],
  [sending(plain, sender), /none of ERC-4337’s EntryPoints/],
  [sending({ ...plain, entryPoint: entryPoint08Address }, entryPoint07Address), /beside the operation/],
  [sending({ ...plain, paymaster: sender }, entryPoint06Address), /paymaster.* for EntryPoint 0\.6/],
])('a malformed operation is refused with its cause (%#)', async (json, cause) => {
  await expect(read(json)).rejects.toThrow(cause)
})

test('typed data that only resembles an operation stays typed data, and an unknown field is doubted', async () => {
  const real = getUserOperationTypedData({ chainId: 1, entryPointAddress: entryPoint08Address, userOperation: plain })
  for (const change of [{ verifyingContract: sender }, { verifyingContract: entryPoint07Address }, { version: '2' }])
    expect((await read({ ...real, domain: { ...real.domain, ...change } })).kind).toBe('typedData')
  expect((await read({ ...plain, validUntil: 1 })).doubts).toEqual([{ kind: 'unknownFields', paths: ['validUntil'] }])
})

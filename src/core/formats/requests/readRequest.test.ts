import { hashAuthorization, SigningKey, Transaction, TypedDataEncoder } from 'ethers'
import fc from 'fast-check'
import {
  bytesToHex,
  concat,
  encodeFunctionData,
  erc20Abi,
  fromRlp,
  getAddress,
  slice,
  toRlp,
  hashTypedData as viemHash,
} from 'viem'
import { describe, expect, test } from 'vitest'
import { alice, bob, keys } from '../../../../tests/support/chain'
import { members, permit, safeTx, safeTxTypedData, toJson } from '../../../../tests/support/signing'
import { hashTypedData, typedDataJson } from '../../abi/typedData/typedData'
import { approvalSignature, contractSignature, packSignatures, splitSignatures } from '../../chain/safe/confirmations'
import { safeTypedData } from '../../chain/safe/safeTransaction'
import { calldataDigests } from '../../review/envelopes/digests'
import { readRequest } from './readRequest'

const problem = (text) => readRequest(typeof text === 'string' ? text : toJson(text)).catch(({ message }) => message)
const bytes = (minLength, maxLength) => fc.uint8Array({ minLength, maxLength }).map((each) => bytesToHex(each))
const address = bytes(20, 20).map((each) => getAddress(each))

describe('published hashes', () => {
  test('a Safe transaction on Arbitrum', () => {
    const safe = '0x111CEEee040739fD91D29C34C33E6B3E112F2177'
    const data = `0x0d582f13${'0c75fa5a5f1c0997e3eea425cfa13184ed0ec9e5'.padStart(64, '0')}${'3'.padStart(64, '0')}`
    const transaction = safeTx({ chainId: 42161, safe, to: safe, data, nonce: 234n })
    expect(hashTypedData(safeTypedData(transaction, '1.3.0+L2'))).toMatchObject({
      domainHash: '0x1cf7f9b1efe3bc47fe02fd27c649fea19e79d66040683a1c86c7490c80bf7291',
      messageHash: '0xd9109ea63c50ecd3b80b6b27ed5c5a9fd3d546c2169dfb69bfa7ba24cd14c7a5',
      digest: '0x0cb7250b8becd7069223c54e2839feaed4cee156363fbfe5dd0a48e75c4e25b3',
    })
  })

  test('ERC-8213’s digest of a transfer', () => {
    const args = ['0x4675c7e5baafbffbca748158becba61ef3b0a263', 10n ** 18n]
    const [{ value }] = calldataDigests(encodeFunctionData({ abi: erc20Abi, functionName: 'transfer', args }))
    expect(value).toBe('0x812cee5d9cc7461c04bbcd7b70af9c28b243ac5d74d3453b008b93b7dac69985')
  })
})

test('older Safes sign no chain, and the oldest call baseGas dataGas', () => {
  const { types, domain, message } = safeTxTypedData(alice, { to: bob, baseGas: 7n })
  const digest = (version) => hashTypedData(safeTypedData({ ...message, chainId: 1, safe: alice }, version)).digest
  const bare = { verifyingContract: domain.verifyingContract }
  const oldest = { SafeTx: types.SafeTx.map((each) => (each.name === 'baseGas' ? { ...each, name: 'dataGas' } : each)) }
  expect(digest('1.5.0')).toBe(TypedDataEncoder.hash({ ...bare, chainId: 1 }, types, message))
  expect(digest('1.2.0')).toBe(TypedDataEncoder.hash(bare, types, message))
  expect(digest('0.1.0')).toBe(TypedDataEncoder.hash(bare, oldest, { ...message, dataGas: 7n }))
})

describe('typed data', () => {
  const atom = fc.oneof(
    fc.constant({ type: 'bool', value: fc.boolean() }),
    fc.constant({ type: 'address', value: address }),
    fc.constant({ type: 'string', value: fc.string({ unit: 'binary' }) }),
    fc.constant({ type: 'bytes', value: bytes(0, 70) }),
    fc.integer({ min: 1, max: 32 }).chain((size) => {
      const half = 2n ** BigInt(size * 8 - 1)
      return fc.constantFrom(
        { type: `bytes${size}`, value: bytes(size, size) },
        { type: `uint${size * 8}`, value: fc.bigInt({ min: 0n, max: 2n * half - 1n }) },
        { type: `int${size * 8}`, value: fc.bigInt({ min: -half, max: half - 1n }) },
      )
    }),
  )
  const { struct } = fc.letrec((tie) => ({
    any: fc.oneof({ maxDepth: 3 }, atom, tie('array'), tie('struct')),
    array: fc.record({ item: tie('any'), length: fc.constantFrom('', 1, 2) }),
    struct: fc.record({
      letter: fc.constantFrom('A', 'a', 'Z', '_'),
      parts: fc.array(tie('any'), { minLength: 1, maxLength: 4 }),
    }),
  }))

  function declare(shape, types) {
    if (shape.type) return shape
    if (shape.item) {
      const { type, value } = declare(shape.item, types)
      return {
        type: `${type}[${shape.length}]`,
        value: fc.array(value, { minLength: shape.length || 0, maxLength: shape.length || 2 }),
      }
    }
    const parts = shape.parts.map((part) => declare(part, types))
    const name = `${shape.letter}${Object.keys(types).length}`
    types[name] = parts.map(({ type }, at) => ({ name: `m${at}`, type }))
    return { type: name, value: fc.record(Object.fromEntries(parts.map(({ value }, at) => [`m${at}`, value]))) }
  }

  const domains = fc.record(
    {
      name: fc.string(),
      version: fc.string(),
      chainId: fc.bigInt({ min: 1n, max: 2n ** 64n }),
      verifyingContract: address,
      salt: bytes(32, 32),
    },
    { requiredKeys: [] },
  )
  const anyTypedData = struct.chain((shape) => {
    const types = {}
    const { type, value } = declare(shape, types)
    return fc.record({ types: fc.constant(types), primaryType: fc.constant(type), domain: domains, message: value })
  })

  test('any types hash as in ethers, and what the wallet is given hashes the same', async () => {
    const property = fc.asyncProperty(anyTypedData, async (json) => {
      const { typedData } = await readRequest(toJson(json))
      const { domainHash, digest } = hashTypedData(typedData)
      expect(domainHash).toBe(TypedDataEncoder.hashDomain(json.domain))
      expect(digest).toBe(TypedDataEncoder.hash(json.domain, json.types, json.message))
      const { domain, types, message } = JSON.parse(typedDataJson(typedData))
      const { EIP712Domain: _, ...structs } = types
      expect(TypedDataEncoder.hash(domain, structs, message)).toBe(digest)
    })
    await fc.assert(property, { seed: 712, numRuns: 150 })
  })

  test('a type that refers to itself hashes as in viem', async () => {
    const json = { types: { Node: members('uint8 id,Node[] next') }, primaryType: 'Node', domain: { name: 'Tree' } }
    const message = { id: 1, next: [{ id: 2, next: [] }] }
    const { typedData } = await readRequest(toJson({ ...json, message }))
    expect(hashTypedData(typedData).digest).toBe(viemHash({ ...json, message }))
  })

  test('a large bare number keeps every digit, and is warned of', async () => {
    const text = toJson(permit(bob, { spender: bob, value: 'BIG' })).replace('"BIG"', '9007199254740993')
    const { typedData, doubts } = await readRequest(text)
    expect(typedDataJson(typedData)).toContain('"value":"9007199254740993"')
    expect(doubts).toEqual([{ kind: 'roundable', paths: ['message.value'] }])
  })

  test('fields that the types leave out are named, and never reach the wallet', async () => {
    const { typedData, doubts } = await readRequest(
      toJson(permit(bob, { spender: bob, note: 'Only a login' }, { site: 'a' })),
    )
    expect(doubts).toEqual([{ kind: 'unsignedFields', paths: ['domain.site', 'message.note'] }])
    expect(typedDataJson(typedData)).not.toMatch(/login|site/)
  })

  test('the same is read from a request, its params, a quoted string and a code fence', async () => {
    const text = toJson(permit(bob, { spender: bob }))
    const { typedData } = await readRequest(text)
    const forms = [{ method: 'eth_signTypedData_v4', params: [alice, text] }, [alice, JSON.parse(text)], text].map(
      toJson,
    )
    for (const form of [...forms, `\`\`\`json\n${text}\n\`\`\``])
      expect((await readRequest(form)).typedData).toEqual(typedData)
  })
})

test.each([
  [permit(bob, { spender: bob, value: 1.5 }), '“message.value” must be a whole number'],
  [permit(bob, { spender: bob, value: 2n ** 256n }), '“message.value” does not fit uint256'],
  [permit(bob, {}), '“message.spender” is missing.'],
  [permit(BigInt(bob), { spender: bob }), '“domain.verifyingContract” must be an address'],
  [{ types: { A: members('bool ok') }, domain: {}, message: { ok: 'false' } }, '“message.ok” must be true or false'],
  [{ types: { A: members('uint n') }, domain: {}, message: { n: 1 } }, '“types.A[0].type” is “uint”'],
  [{ types: { A: members('string constructor') }, domain: {}, message: {} }, '“message.constructor” is missing.'],
  [{ types: { A: members('uint8[2] n') }, domain: {}, message: { n: [1] } }, '“message.n” has 1 item, not 2.'],
  [`{"to": "${bob}", "value": 1e18}`, '“value” must be a whole number'],
  [`{"to": "${bob}",\n "to": "${alice}"}`, 'Line 2, column 6: the key “to” is given twice.'],
  [`{"to": "${bob}", "data": "0x12`, 'may have been cut short'],
  [{ to: bob, data: '0x12', input: '0x13' }, '“data” and “input” differ'],
  [{ safe: bob, to: bob, value: 0, operation: 2 }, '“operation” must be 0 for a call'],
  [{ ...permit(bob, { spender: bob }), method: 'personal_sign', params: ['Hi'] }, '“method” and “types” do not belong'],
  [{ to: bob, value: 0, operation: 0, authorizationList: [] }, 'can be read in two ways'],
  [{ method: 'eth_sign', params: [alice, '0x12'] }, 'cannot be checked'],
  ['0xa9059cbb00000000', 'give its target too'],
  ['0xd0e30db0', 'give its target too'],
  [{ to: bob, value: { hex: '0x01', _hex: '0xffff' } }, '“value” holds two numbers'],
  [{ to: bob, gas: 1, gasLimit: 2 }, '“gas” and “gasLimit” differ'],
  [{ to: bob, value: 0, operation: 0, baseGas: 1, dataGas: 2 }, '“baseGas” and “dataGas” differ'],
  [{ to: bob, value: 0, operation: 0, input: '0x12' }, 'can be read in two ways'],
  [{ safe: `base:${alice}`, to: `eth:${bob}`, value: 0, operation: 0 }, '“to” is an address on Ethereum'],
  [{ to: bob, authorizationList: [{ address: bob, contractAddress: alice }] }, 'and “contractAddress” differ'],
  [{ chainId: 'eip155:1', request: { method: 'eth_sendTransaction', params: [{ to: bob, chainId: 5 }] } }, '5 inside'],
  [{ calls: [{ to: bob, chainId: 1 }], chainId: 5 }, 'several chains'],
  [[alice, `0x${'12'.repeat(32)}`], 'several methods'],
  [`{"to": "${bob}"} {"to": "${alice}"}`, 'holds 2 requests'],
  [`{ to: '${bob}', accessList: [Array] }`, 'the console has left a part out'],
  [`{ to: '${bob}', data: '0x12'... 20 more characters }`, 'the console has left a part out'],
  [`{ to: '${bob}', value: 2 * 3 }`, 'expected a comma'],
  [`{ to: '${bob}', value: parseEther('1') }`, 'expected a value'],
  [`{ to: \`\${to}\` }`, 'a line break or a wrong escape'],
  [`[${'[{"a":'.repeat(99)}`.slice(1), 'may nest 64 deep'],
  ['x'.repeat(2 ** 21 + 1), 'limit of 2 MB'],
])('bad input %# names its cause', async (text, message) => {
  expect(await problem(text)).toContain(message)
})

describe('serialized transactions', () => {
  const fees = { maxFeePerGas: 9n, maxPriorityFeePerGas: 1n }
  const common = { chainId: 10, to: bob, value: 2n ** 70n + 1n, data: '0x1234', nonce: 3, gas: 50_000n }
  const { account } = keys[0]

  test.each([{ gasPrice: 9n }, { gasPrice: 9n, accessList: [{ address: alice, storageKeys: [] }] }, fees])(
    'type %# gives its call, sender and hashes, signed or not',
    async (more) => {
      const signed = await account.signTransaction({ ...common, ...more })
      const { hash, unsignedHash, unsignedSerialized } = Transaction.from(signed)
      const call = {
        chainId: 10,
        to: bob,
        value: common.value,
        data: '0x1234',
        signingHash: unsignedHash,
        doubts: undefined,
      }
      expect(await readRequest(signed)).toMatchObject({ ...call, from: alice, hash })
      expect(await readRequest(unsignedSerialized)).toMatchObject({ ...call, from: undefined, hash: undefined })
      expect(await problem(signed.slice(0, -8))).toContain('cut short')
    },
  )

  test.each([[[]], [['0x01']]])('a blob transaction is read in the wrapper with version %j', async (version) => {
    const blobVersionedHashes = [`0x01${'ab'.repeat(31)}`]
    const signed = await account.signTransaction({ ...common, ...fees, maxFeePerBlobGas: 2n, blobVersionedHashes })
    const sidecar = [[`0x${'00'.repeat(131_072)}`], [`0x${'c0'.repeat(48)}`], [`0x${'c0'.repeat(48)}`]]
    const wrapped = concat(['0x03', toRlp([fromRlp(slice(signed, 1)), ...version, ...sidecar])])
    expect(await readRequest(wrapped)).toMatchObject({
      from: alice,
      hash: Transaction.from(signed).hash,
      blobHashes: blobVersionedHashes,
      notes: [expect.stringContaining('blobs')],
    })
  })

  test('an authorisation’s large nonce is not rounded on the way to its signer', async () => {
    const terms = { address: alice, chainId: 2n ** 60n + 1n, nonce: 2n ** 63n + 1n }
    const { r, s, yParity } = new SigningKey(keys[1].privateKey).sign(hashAuthorization(terms))
    const { authorizations } = await readRequest(toJson({ to: bob, authorizationList: [{ ...terms, r, s, yParity }] }))
    expect(authorizations).toMatchObject([{ nonce: terms.nonce, authority: bob }])
  })

  test('an EIP-7702 authorisation names the account that signed it', async () => {
    const authorization = await keys[1].account.signAuthorization({ address: alice, chainId: 0, nonce: 0 })
    const { authorizations } = await readRequest(
      await account.signTransaction({ ...common, ...fees, authorizationList: [authorization] }),
    )
    expect(authorizations).toMatchObject([{ chainId: 0n, delegate: alice, authority: bob }])
  })
})

test('a Safe’s signatures split back into those that were packed', () => {
  const [low, middle, high] = ['1', '5', '9'].map((digit) => `0x${digit.repeat(40)}`)
  const signatures = [
    contractSignature(low, '0x123456'),
    approvalSignature(middle),
    contractSignature(high, `0x${'ab'.repeat(70)}`),
  ]
  const packed = packSignatures([high, middle, low].map((owner, at) => ({ owner, signature: signatures[2 - at] })))
  expect(splitSignatures(packed)).toEqual(signatures)
})

import { AbiCoder, getCreate2Address, getCreateAddress, Interface, id, keccak256, solidityPacked } from 'ethers'
import { multiSendCall } from '../../src/core/chain/safe/libraries'
import { encodeExecution } from '../../src/core/chain/safe/safeTransaction'
import { alice, bob } from '../support/chain'
import { button, field } from '../support/controls'
import { expect, test } from '../support/fixtures'

test('each tool gives what ethers and the standards give', async ({ app, page, rpcProxy }) => {
  await app.goto('#/tools')
  const main = page.getByRole('main')
  const result = main.getByRole('status')
  const choose = (name) => main.getByRole('radio', { name, exact: true }).check()
  async function fill(fields) {
    for (const [name, text] of Object.entries(fields)) await field(main, name).fill(text)
  }

  await button(main, 'ERC-1155').click()
  await expect(main.getByRole('listitem').filter({ hasText: 'TransferSingle' })).toContainText(
    id('TransferSingle(address,address,address,uint256,uint256)'),
  )
  // `uri` is the metadata extension's.
  await main.getByRole('checkbox', { name: 'uri(uint256)' }).uncheck()
  await expect(result).toContainText('0xd9b67a26')
  await app.expectAccessible()
  await fill({ ABI: 'function transfer(address to, uint amount) external returns (bool)' })
  await expect(main.getByRole('listitem')).toHaveText(/transfer\(address,uint256\)\s*0xa9059cbb/)

  await choose('keccak256')
  await fill({ Input: 'MINTER_ROLE' })
  await expect(result).toContainText(id('MINTER_ROLE'))
  await fill({ Input: '0xc0ffee' })
  await expect(main).toContainText('This hashes the characters, not the bytes')
  await choose('Hex bytes')
  await expect(result).toContainText(keccak256('0xc0ffee'))

  const [types, values] = [
    ['address', 'int16', 'string'],
    [alice, -2, 'zoë'],
  ]
  const packed = solidityPacked(types, values)
  await choose('Encode')
  await fill({ 'Types or signature': 'address who, int16 n, string s', who: alice, n: '-2', s: 'zoë' })
  await expect(result).toContainText(AbiCoder.defaultAbiCoder().encode(types, values))
  await choose('abi.encodePacked')
  await page.reload()
  await expect(result).toHaveText(`26 bytes${packed}keccak256${keccak256(packed)}`)

  const transfer = new Interface(['function transfer(address,uint256)']).encodeFunctionData('transfer', [bob, 5])
  await choose('Decode')
  await fill({ Data: transfer })
  await expect(result).toContainText(new RegExp(`a call to transfer\\(address,uint256\\).*${bob}.*5`))
  const batch = multiSendCall(alice, [
    { to: alice, value: 0n, data: transfer },
    { to: bob, value: 7n, data: '0x' },
  ])
  for (const Data of [batch.data, encodeExecution(batch, '0x')]) {
    await fill({ Data })
    const calls = main.getByRole('list', { name: 'Packed calls' }).last().getByRole('listitem')
    await expect(calls).toHaveText([/transfer\(address,uint256\)/, new RegExp(bob)])
  }
  await expect(main).toContainText('These bytes ask their target to make these calls.')
  await fill({ Data: id('getReserves()').slice(0, 10) })
  await expect(result).toHaveText('Decodes as a call to getReserves() guessed')
  await fill({ Data: packed, 'Types or signature': 'address who, int16 n, string s' })
  await expect(main.getByRole('alert')).toContainText('The data has 26 bytes, but these types need at least 32')
  await choose('abi.encodePacked')
  await expect(result).toContainText(new RegExp(`${alice}.*-2.*"zoë"`))

  await choose('Units')
  await fill({ Amount: '1.000000000000000001 ether', 'Token decimals': '6' })
  await expect(result).toContainText(/gwei1000000000\.000000001.*tokens1000000000000\.000001.*0xde0b6b3a7640001/)
  await fill({ Amount: '0.0000001 tokens' })
  await expect(main.getByRole('alert')).toContainText('Nothing is rounded.')

  await choose('CREATE')
  for (const nonce of [0, 128]) {
    await fill({ Deployer: alice, Nonce: String(nonce) })
    await expect(result).toContainText(getCreateAddress({ from: alice, nonce }))
  }
  await choose('CREATE2')
  const salted = getCreate2Address(bob, id('salt'), keccak256('0x6000'))
  await fill({ Deployer: bob, Salt: 'keccak256("salt")', 'Creation code': '0x6000' })
  await expect(result).toContainText(salted)
  await choose('I have its hash')
  await fill({ 'Code hash': keccak256('0x6000') })
  await expect(result).toContainText(salted)
  await app.expectAccessible()
  expect(rpcProxy.requests).toEqual([])
})

import { encodeFunctionData, parseEther } from 'viem'
import { alice, bob, contracts } from '../../support/chain'

export const samples = contracts(
  ...['TokenBank', 'CallLab', 'CarelessCaller', 'LeakyVault'].map((name) => `demo/contracts/${name}.sol`),
)
export const fixtures = contracts('tests/contracts/TraceFixtures.sol', 'tests/contracts/Workbench.sol')

export const callTo = ({ address, abi }, functionName, args = [], overrides = {}) => ({
  chainId: 31337,
  from: alice,
  to: address,
  data: encodeFunctionData({ abi, functionName, args }),
  value: 0n,
  ...overrides,
})

/** The instructive samples, with 5 ether of bob's in the vault. */
export async function deploySamples(chain) {
  const gold = await chain.deploy(fixtures.Gold)
  const bank = await chain.deploy(samples.TokenBank, [gold.address])
  const target = await chain.deploy(samples.CallTarget)
  const lab = await chain.deploy(samples.CallLab, [target.address])
  const refuser = await chain.deploy(samples.Refuser)
  const careless = await chain.deploy(samples.CarelessCaller, [refuser.address])
  const vault = await chain.deploy(samples.LeakyVault)
  const drainer = await chain.deploy(samples.VaultDrainer, [vault.address])
  await vault.write('deposit', [], { account: bob, value: parseEther('5') })
  return { gold, bank, target, lab, refuser, careless, vault, drainer }
}

import { maxUint256 } from 'viem'
import { bob, carol, contracts, dave } from './chain'
import { demo } from './samples'

export const approvalContracts = () => contracts('tests/contracts/Approvals.sol')

/** Four live approvals of Alice's, one of each kind and an unlimited one, and one that she has revoked. */
export async function grantApprovals(chain) {
  const token = await chain.deploy(demo.DemoToken)
  const badge = await chain.deploy(demo.DemoBadge)
  const cards = await chain.deploy(demo.DemoCards)
  await token.write('approve', [dave, 1n])
  await token.write('approve', [dave, 0n])
  await cards.write('setApprovalForAll', [dave, true])
  await badge.write('approve', [carol, 2n])
  await token.write('approve', [carol, 250_000_000n])
  await token.write('approve', [bob, maxUint256])
  return { token, badge, cards }
}

/** An `intercept` for the proxy, in publicnode's words. */
export const refuseLogsWithoutAddress = ({ method, params }) =>
  method === 'eth_getLogs' &&
  !params[0].address && { error: { code: -32701, message: 'Please specify an address in your request' } }

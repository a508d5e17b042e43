import type { Address } from 'viem'
import { inUnits } from '../../src/core/abi/codec/formatValue'
import type { Network } from '../../src/core/chain/network'
import { type ApprovalsReport, approvalsReport } from '../../src/core/contract/approvals/approvalsReport'
import {
  balanceText,
  DELEGATE_NOTE,
  doubtText,
  extentText,
  imitationText,
  permit2Text,
  progressText,
  riskText,
  tokenName,
} from '../../src/core/contract/approvals/describeApprovals'
import { type AccountOptions, findApprovals } from '../../src/core/contract/approvals/findApprovals'
import { findBalances } from '../../src/core/contract/approvals/findBalances'
import type { ScanOptions } from '../../src/core/contract/approvals/scanAccount'
import type { Token } from '../../src/core/contract/approvals/tokens'
import { foundNameText } from '../../src/core/contract/names/foundNameText'
import { InputError, readAddress } from '../../src/core/contract/readInput'
import type { Flags } from './flags'
import { linkIn, openNetwork } from './openContract'
import { findInProject, openProject } from './openProject'
import { type Report, section, warningSection } from './report'
import type { Line } from './terminal'

function reportLines({ addressFormat: { format }, currency }: Network, report: ApprovalsReport): Line[] {
  const { summary, complete, delegate, approvals, unconfirmed, balances, nativeBalance, warnings, notes } = report
  function tokenLine(token: Token): Line {
    const name = tokenName(token)
    const imitation = imitationText(token)
    return [
      name ? `${foundNameText(name)} ` : '',
      ['dim', format(token.address)],
      imitation ? ['yellow', ` ${imitation}`] : '',
    ]
  }
  const approvalLines = approvals.flatMap((approval): Line[] => {
    const spender = [approval.spenderName, format(approval.spender)].filter(Boolean).join(' ')
    const through = permit2Text(approval, format)
    return [
      tokenLine(approval.asset),
      [`  ${spender} may take ${extentText(approval)}. `, ['bold', `${riskText(approval)}.`]],
      ...(through ? [[['dim', `  ${through}`]] as const] : []),
    ]
  })
  return [
    [[complete ? 'bold' : 'yellow', summary]],
    ...notes.map((note): Line => [['dim', note]]),
    ...warningSection(warnings),
    ...section('Delegate', delegate ? [[format(delegate)], [['dim', DELEGATE_NOTE]]] : []),
    ...section('Approvals', approvalLines),
    ...section(
      'Not confirmed',
      unconfirmed.map((claim) => [`${format(claim.token)} for ${format(claim.spender)}: `, ['dim', doubtText(claim)]]),
    ),
    ...section('Balances', [
      [inUnits(nativeBalance, currency)],
      ...balances.map((balance) => [...tokenLine(balance.asset), `  ${balanceText(balance)}`]),
    ]),
  ]
}

const CLEAR_LINE = '\r\x1b[K'

/** On a terminal the scans show their progress, and Ctrl-C ends them with what they have found. */
async function scanBoth(network: Network, account: AccountOptions): Promise<ApprovalsReport> {
  const { stderr } = process
  const stopper = new AbortController()
  const cancel = (): void => stopper.abort()
  const watching = (sought: 'approvals' | 'balances'): ScanOptions => ({
    stop: stopper.signal,
    onProgress: (progress) => stderr.isTTY && stderr.write(`${CLEAR_LINE}${progressText(sought, progress)}`),
  })
  if (stderr.isTTY) process.once('SIGINT', cancel)
  try {
    const found = await findApprovals(network, { ...account, ...watching('approvals') })
    const held = await findBalances(network, { ...account, ...watching('balances') })
    return approvalsReport(network.chainId, account.owner, found, held)
  } finally {
    process.off('SIGINT', cancel)
    if (stderr.isTTY) stderr.write(CLEAR_LINE)
  }
}

export async function approvals(
  [text = '', ...rest]: readonly string[],
  flags: Flags,
): Promise<Report<ApprovalsReport>> {
  if (rest.length > 0) throw new InputError('Give one address.')
  const route = linkIn(text)?.route
  if (route && route.screen !== 'contract') throw new InputError('This link is not to an address.')
  const network = await openNetwork(flags, route?.chainId)
  const project = await openProject(network, flags)
  const addressOf = async (name: string, given: string): Promise<Address> =>
    findInProject(project, given)?.address ?? readAddress(network, name, given)
  const owner = await addressOf('address', route?.address ?? text)
  const tokens = await Promise.all(flags.tokens?.split(',').map((each) => addressOf('--tokens', each.trim())) ?? [])
  const json = await scanBoth(network, { owner, contracts: [...tokens, ...project.map(({ address }) => address)] })
  return { json, lines: reportLines(network, json), isReverted: false, hasWarning: !json.complete }
}

import {
  type Abi,
  type Address,
  encodeDeployData,
  encodeFunctionData,
  getAddress,
  type Hash,
  type Hex,
  numberToHex,
  parseAbi,
  parseEther,
  zeroAddress,
} from 'viem'

/** Enough of a JSON-RPC connection to deploy through: the local node's, or the playground's. */
export interface DemoNode {
  request<Result>(method: string, params?: readonly unknown[]): Promise<Result>
}

export type DemoArtifacts = Record<
  string,
  { abi: Abi; bytecode: Hex; userdoc?: object; devdoc?: object; storageLayout?: object }
>

/** One entry of `local-contracts.json`. `artifact` is anything that the ABI box reads. */
export interface ListedContract {
  chainId: number
  address: Address
  name: string
  group: string
  description?: string
  artifact: unknown
}

interface Receipt {
  status: Hex
  contractAddress: Address | null
}

interface Deployed {
  address: Address
  send(functionName: string, args?: readonly unknown[], value?: bigint): Promise<void>
}

type Deploy = (name: string, description: string, args?: readonly unknown[], from?: Address) => Promise<Deployed>

/** Add to the end only: addresses follow from the order, and links to them should keep working. */
async function plan(deploy: Deploy, accounts: readonly Address[]): Promise<void> {
  const counter = await deploy('Counter', 'Read a value, send a transaction, and watch its event.')
  const token = await deploy('DemoToken', 'An ERC-20: transfer “2.5 DUSD” and see the exact integer.')
  await deploy('DemoBadge', 'An ERC-721, with both overloads of safeTransferFrom.')
  await deploy('DemoCards', 'An ERC-1155: read many balances at once with 1..700.')
  await deploy('Vault', 'Payable deposits, an owner-only switch, and reverts in words.')
  await deploy('Oracle', 'Ask in one transaction, answer in another, and filter the events by request.')
  await deploy('TokenBank', 'Preview a deposit before approving, and see which inner call fails.', [token.address])
  const target = await deploy('CallTarget', 'The contract that CallLab calls.')
  await deploy('CallLab', 'Every kind of call: compare sender, value, gas and whose storage changes.', [target.address])
  const refuser = await deploy('Refuser', 'Refuses every call; CarelessCaller ignores that.')
  await deploy('CarelessCaller', 'Succeeds although its inner calls fail. Preview warns you.', [refuser.address])
  const leaky = await deploy('LeakyVault', 'Pays before it updates the balance.')
  await leaky.send('deposit', [], 10n ** 19n)
  await deploy('VaultDrainer', 'Preview drain with 1 ether to see a re-entry and what it costs.', [leaky.address])
  await deploy('UpgradeableProxy', 'Counter’s functions and its own, at one address.', [counter.address])
  const tally = await deploy('Tally', 'The code behind HomeMadeProxy. Here its step is 5.')
  await deploy('HomeMadeProxy', 'Its target is found by a trial call. Why is step zero here?', [tally.address])
  await deploy('MultiSig', 'Build a call to addOwner inside submitTransaction, and read its storage by name.')
  const note = await deploy('Note', 'What NoteFactory creates. Deploy a copy of your own.', [zeroAddress, 'Hello'])
  await deploy('NoteFactory', 'Create a note, then open it from the event in one click.', [note.address])
  const euro = await deploy('PermitToken', 'Approves by signature, without a transaction. Check has a permit to try.')
  const singleton = await deploy('SafeSingleton', 'The code behind DemoSafe: Safe 1.4.1.')
  const safe = await deploy(
    'DemoSafe',
    'A 2-of-3 Safe of the demo accounts. Try it in Check or, on a local chain, act as it from the account menu.',
    [singleton.address],
  )
  const owners = accounts.slice(0, 3)
  await safe.send('setup', [
    owners,
    Math.min(2, owners.length),
    zeroAddress,
    '0x',
    zeroAddress,
    zeroAddress,
    0,
    zeroAddress,
  ])
  await euro.send('transfer', [safe.address, 10n ** 22n])
  await deploy('MultiSendCallOnly', 'Lets DemoSafe send a whole queue as one transaction.')
  // The DAO comes from another account, so that transactions signed for the first one's next nonce stay valid.
  await planDao((name, description, args) => deploy(name, description, args, owners.at(-1)), [...owners, safe.address])
}

/** A made-up address, whose key nobody has. */
const AUDITORS = getAddress('0xa0d17052c4b1e6f3980d5a7c21e84b96f03d7e15')
const daoAbi = parseAbi(['function transfer(address, uint256)', 'function upgradeToAndCall(address, bytes)'])

/** A DAO with one open proposal, which does not do what it says. */
async function planDao(deploy: Deploy, voters: readonly Address[]): Promise<void> {
  const timelock = await deploy('DaoTimelock', 'Holds DemoDao’s treasury, and makes its calls after 2 days.')
  const votes = await deploy('DaoToken', 'DemoDao’s votes. The first three demo accounts and DemoSafe hold some.', [
    voters,
    timelock.address,
  ])
  const dao = await deploy(
    'DemoDao',
    'Does its open proposal do what it says? In the playground or a rehearsal, advance blocks and time to see it through.',
    [votes.address, timelock.address],
  )
  const current = await deploy('DaoPoolV1', 'The code behind DaoPool.')
  const pool = await deploy('DaoPool', 'A proxy that only DemoDao can upgrade. See who controls it.', [
    current.address,
    timelock.address,
  ])
  const proposed = await deploy('DaoPoolV2', 'The code that DemoDao’s proposal would put behind DaoPool.')
  const calls = [
    encodeFunctionData({ abi: daoAbi, functionName: 'transfer', args: [AUDITORS, parseEther('900000')] }),
    encodeFunctionData({ abi: daoAbi, functionName: 'upgradeToAndCall', args: [proposed.address, '0x'] }),
  ]
  const claim = '# Pay the auditors\n\nSends 9,000 DVOTE to the auditors, and ships a small fix to the pool.'
  await dao.send('propose', [[votes.address, pool.address], [0, 0], calls, claim])
  // The vote opens in the block after the proposal's, which this makes.
  await timelock.send('handOver', [dao.address])
}

const RECEIPT_WAIT_MS = 60_000

async function receiptOf(node: DemoNode, hash: Hash): Promise<Receipt> {
  for (const deadline = Date.now() + RECEIPT_WAIT_MS; Date.now() < deadline; ) {
    const receipt = await node.request<Receipt | null>('eth_getTransactionReceipt', [hash])
    if (receipt) return receipt
    await new Promise((resolve) => setTimeout(resolve, 20))
  }
  throw new Error('The node did not mine a transaction within a minute.')
}

/** Deploys the demo contracts from the node's unlocked accounts. */
export async function deployDemo(node: DemoNode, artifacts: DemoArtifacts): Promise<ListedContract[]> {
  const chainId = Number(await node.request<Hex>('eth_chainId'))
  const accounts = await node.request<Address[]>('eth_accounts')
  const [first] = accounts
  if (!first) throw new Error('The node has no unlocked account to deploy from.')

  async function transact(from: Address, what: string, data: Hex, to?: Address, value = 0n): Promise<Receipt> {
    const hash = await node.request<Hash>('eth_sendTransaction', [{ from, to, data, value: numberToHex(value) }])
    const receipt = await receiptOf(node, hash)
    if (receipt.status !== '0x1') throw new Error(`${what} reverted.`)
    return receipt
  }

  const listed: ListedContract[] = []
  await plan(async (name, description, args = [], from = first) => {
    const artifact = artifacts[name]
    if (!artifact) throw new Error(`No demo contract is named ${name}.`)
    const { abi, bytecode } = artifact
    const { contractAddress } = await transact(from, `Deploying ${name}`, encodeDeployData({ abi, bytecode, args }))
    const address = getAddress(contractAddress ?? '')
    listed.push({ chainId, address, name, group: 'Demo', description, artifact })
    return {
      address,
      async send(functionName, args = [], value) {
        await transact(from, `${name}.${functionName}`, encodeFunctionData({ abi, functionName, args }), address, value)
      },
    }
  }, accounts)
  return listed
}

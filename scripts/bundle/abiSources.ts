/** Packages, each with the files that hold its ABIs: JSON, or modules with array literals. */
type Protocol = Readonly<Record<string, RegExp>>

/** Where two protocols share a selector, the earlier one names its parameters. */
export const PROTOCOLS: readonly Protocol[] = [
  {
    '@openzeppelin/contracts@5.7.0': /^build\/.*\.json$/,
    '@uniswap/v2-core@1.0.1': /^build\/.*\.json$/,
    '@uniswap/v2-periphery@1.1.0-beta.0': /^build\/.*\.json$/,
    '@safe-global/safe-contracts@1.4.1': /^build\/artifacts\/.*contracts\/.*\.json$/,
  },
  { '@openzeppelin/contracts@4.9.6': /^build\/.*\.json$/ },
  {
    '@uniswap/v3-core@1.0.1': /^artifacts\/contracts\/.*\.json$/,
    '@uniswap/v3-periphery@1.4.4': /^artifacts\/contracts\/.*\.json$/,
    '@uniswap/swap-router-contracts@1.3.1': /^artifacts\/contracts\/.*\.json$/,
    '@uniswap/universal-router@2.1.0': /^artifacts\/contracts\/.*\.json$/,
  },
  {
    '@uniswap/v4-core@1.0.2':
      /^out\/(PoolManager|IHooks|IUnlockCallback|Pool|Hooks|CustomRevert|TickMath)\.sol\/.*\.json$/,
    // The last two are Permit2.
    '@uniswap/v4-periphery@1.0.3':
      /^foundry-out\/(PositionManager|StateView|V4Quoter|IV4Router|IAllowanceTransfer|ISignatureTransfer)\.sol\/.*\.json$/,
  },
  { '@circle-fin/adapter-viem-v2@1.18.0': /^index\.mjs$/ },
  {
    '@aave-dao/aave-address-book@4.68.1':
      /^dist\/abis\/(Aggregator|IPool|IAToken|IAaveOracle|IACL|IRewards|IWrapped|ILendingPool\.|IHubV4|ISpokeV4|IStataTokenV2).*mjs$/,
  },
  { '@aave/core-v3@1.19.3': /^artifacts\/contracts\/(protocol|interfaces|flashloan|misc)\/.*\.json$/ },
  { '@aave/protocol-v2@1.0.1': /^artifacts\/contracts\/(protocol|interfaces|flashloan)\/.*\.json$/ },
  {
    '@safe-global/safe-deployments@1.37.63': /^src\/assets\/.*\.json$/,
    '@safe-global/safe-modules-deployments@3.0.10': /^src\/assets\/.*\.json$/,
  },
  {
    '@account-abstraction/contracts@0.8.0': /^artifacts\/.*\.json$/,
    '@account-abstraction/contracts@0.7.0': /^artifacts\/.*\.json$/,
    '@account-abstraction/contracts@0.6.0': /^artifacts\/.*\.json$/,
  },
  {
    'viem@2.58.13': /^account-abstraction\/accounts\/implementations\/to\w+\.ts$/,
    '@zerodev/sdk@5.5.10': /^_esm\/accounts\/kernel\/abi\/.*Kernel\w+\.js$/,
    '@metamask/delegation-abis@2.0.0': /^dist\/abis\/(DelegationManager|\w+DeleGator|ICaveatEnforcer)\.mjs$/,
  },
  { '@opensea/seaport-js@4.3.0': /^src\/artifacts\/seaport\/.*\.json$/ },
  { '@ensdomains/ensjs@4.3.1': /^dist\/contracts\/\w+\.js$/ },
  {
    '@chainlink/contracts@1.5.0':
      /\/(AggregatorV3Interface|LinkToken|Multicall3|VRFCoordinatorV2(_5)?|FunctionsRouter|Operator|IAutomationRegistryMaster2_3)\.abi\.json$/,
  },
  { '@lido-sdk/contracts@3.0.5': /^dist\/esm\/generated\/factories\/\w+\.js$/ },
  { '@cowprotocol/contracts@1.8.0': /^deployments\/mainnet\/GPv2Settlement\.json$/ },
  { 'viem@2.58.13': /^op-stack\/abis\.ts$/, '@eth-optimism/contracts-ts@0.17.2': /^dist\/constants\.js$/ },
  {
    '@arbitrum/sdk@4.1.0':
      /^dist\/lib\/abi\/factories\/(Inbox|Outbox|Bridge|ArbSys|ArbRetryableTx|L[12](ERC20|Custom|Weth)?Gateway(Router)?)__factory\.js$/,
  },
  {
    '@maticnetwork/meta@2.4.59':
      /^network\/mainnet\/v1\/artifacts\/pos\/(RootChainManager|(ERC20|Ether)Predicate)\.json$/,
  },
  { '@across-protocol/app-sdk@0.4.4': /^dist\/abis\/SpokePool\/v.*\.js$/ },
  { '@wormhole-foundation/sdk-evm-tokenbridge@6.1.5': /^dist\/esm\/.*__factory\.js$/ },
]

/** Common entries that those packages leave to their users to write, lack, or disagree on. They win over the packages. */
export const COMMON = [
  'name() returns (string)',
  'symbol() returns (string)',
  'decimals() returns (uint8)',
  'mint(address to, uint256 amount)',
  'mint(uint256 amount)',
  'safeMint(address to)',
  'safeMint(address to, uint256 tokenId)',
  'burn(address from, uint256 amount)',
  'increaseAllowance(address spender, uint256 amount) returns (bool)',
  'decreaseAllowance(address spender, uint256 amount) returns (bool)',
  'pause()',
  'unpause()',
  'MINTER_ROLE() returns (bytes32)',
  'PAUSER_ROLE() returns (bytes32)',
  'UPGRADER_ROLE() returns (bytes32)',
  'initialize()',
  'initialize(address)',
  'admin() returns (address)',
  'changeAdmin(address newAdmin)',
  'setOwner(address)',
  'deposit(uint256 amount)',
  'withdraw()',
  'claim()',
  'stake(uint256 amount)',
  'baseURI() returns (string)',
  'setBaseURI(string uri)',
  'facets() returns ((address facet, bytes4[] selectors)[])',
  'facetAddresses() returns (address[])',
  'facetAddress(bytes4 selector) returns (address)',
  'facetFunctionSelectors(address facet) returns (bytes4[])',
  'diamondCut((address facet, uint8 action, bytes4[] selectors)[] cuts, address init, bytes data)',
  'aggregate3((address target, bool allowFailure, bytes callData)[] calls) returns ((bool success, bytes returnData)[])',
  'latestRoundData() returns (uint80 roundId, int256 answer, uint256 startedAt, uint256 updatedAt, uint80 answeredInRound)',
  // Permit2's errors, which its interfaces leave out.
  'error InvalidNonce()',
  'error InvalidSigner()',
  'error InvalidContractSignature()',
  'error SignatureExpired(uint256 signatureDeadline)',
  // Tether and Dai publish no package.
  'issue(uint256 amount)',
  'addBlackList(address user)',
  'removeBlackList(address user)',
  'isBlackListed(address user) returns (bool)',
  'destroyBlackFunds(address user)',
  'event Issue(uint256 amount)',
  'event Redeem(uint256 amount)',
  'event AddedBlackList(address user)',
  'event RemovedBlackList(address user)',
  'event DestroyedBlackFunds(address user, uint256 balance)',
  'permit(address holder, address spender, uint256 nonce, uint256 expiry, bool allowed, uint8 v, bytes32 r, bytes32 s)',
  'rely(address user)',
  'deny(address user)',
  'wards(address user) returns (uint256)',
]

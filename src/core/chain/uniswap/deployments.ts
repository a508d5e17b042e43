import type { Address } from 'viem'

/** The versions that read their commands differently. Later ones read as 2.1.1 does. */
export type RouterVersion = '1.0' | '1.2' | '2.0' | '2.1.0' | '2.1.1'

interface Deployment {
  /** The token that its routers wrap the currency into. */
  wrapped?: Address
  routers: Readonly<Record<Address, RouterVersion>>
}

/** Uniswap's own Universal Routers, by chain. A test compares them with those that its SDK lists. */
export const DEPLOYMENTS: Readonly<Record<number, Deployment>> = {
  1: {
    wrapped: '0xC02aaA39b223FE8D0A0e5C4F27eAD9083C756Cc2',
    routers: {
      '0x3fC91A3afd70395Cd496C647d5a6CC9D4B2b7FAD': '1.2',
      '0x66a9893cC07D91D95644AEDD05D03f95e1dBA8Af': '2.0',
      '0x4C82D1fBFe28C977cBB58D8C7FF8FCF9F70a2cCA': '2.1.1',
      '0x23617e59A5925b2A4Bf75d73ff6711cD0b29De85': '2.1.1',
      '0xab863E752Bf67D8DCDD929EaAe9Be9dc83Fb3BbB': '2.1.1',
    },
  },
  10: {
    wrapped: '0x4200000000000000000000000000000000000006',
    routers: {
      '0xCb1355ff08Ab38bBCE60111F1bb2B784bE25D7e8': '1.2',
      '0x851116D9223fabED8E56C0E6b8Ad0c31d98B3507': '2.0',
      '0x8B844f885672f333Bc0042cB669255f93a4C1E6b': '2.1.1',
      '0xC09255D86DB563cBc11C2fCf4a0C512e160111B4': '2.1.1',
    },
  },
  56: {
    wrapped: '0xbb4CdB9CBd36B01bD1cBaEBF2De08d9173bc095c',
    routers: {
      '0x4Dae2f939ACf50408e13d58534Ff8c2776d45265': '1.2',
      '0x1906c1d672b88cD1B9aC7593301cA990F94Eae07': '2.0',
      '0x8B844f885672f333Bc0042cB669255f93a4C1E6b': '2.1.1',
      '0xDc264714F68d84CF29BC605589405E78bDBE7C9f': '2.1.1',
    },
  },
  130: {
    wrapped: '0x4200000000000000000000000000000000000006',
    routers: {
      '0x4D73A4411CA1c660035e4AECC8270E5DdDEC8C17': '1.2',
      '0xEf740bf23aCaE26f6492B10de645D6B98dC8Eaf3': '2.0',
      '0xFdf682F51FE81Aa4898F0AE2163d8A55c127fbC7': '2.1.1',
      '0xD1b797D92d87B688193A2B976eFc8D577D204343': '2.1.1',
    },
  },
  137: {
    wrapped: '0x0d500B1d8E8eF31E21C99d1Db9A6444d3ADf1270',
    routers: {
      '0xec7BE89e9d109e7e3Fec59c222CF297125FEFda2': '1.2',
      '0x1095692A6237d83C6a72F3F5eFEdb9A670C49223': '2.0',
      '0x8B844f885672f333Bc0042cB669255f93a4C1E6b': '2.1.1',
      '0xDc264714F68d84CF29BC605589405E78bDBE7C9f': '2.1.1',
    },
  },
  8453: {
    wrapped: '0x4200000000000000000000000000000000000006',
    routers: {
      '0x3fC91A3afd70395Cd496C647d5a6CC9D4B2b7FAD': '1.2',
      '0x6fF5693b99212Da76ad316178A184AB56D299b43': '2.0',
      '0xFdf682F51FE81Aa4898F0AE2163d8A55c127fbC7': '2.1.1',
      '0xd6145b2D3F379919E8CdEda7B97e37c4b2Ca9c40': '2.1.1',
      '0xBE2257d1aAfBE6B73F67A9ac971C2F0B344Bb3c5': '2.1.1',
    },
  },
  42161: {
    wrapped: '0x82aF49447D8a07e3bd95BD0d56f35241523fBab1',
    routers: {
      '0x5E325eDA8064b456f4781070C0738d849c824258': '1.2',
      '0xA51afAFe0263b40EdaEf0Df8781eA9aa03E381a3': '2.0',
      '0x8B844f885672f333Bc0042cB669255f93a4C1E6b': '2.1.1',
      '0x2d01411773c8C24805306E89A41F7855C3c4Fe65': '2.1.1',
    },
  },
  42220: {
    routers: {
      '0x643770E279d5D0733F21d6DC03A8efbABf3255B4': '1.2',
      '0xcb695bc5D3Aa22cAD1E6DF07801b061a05A0233A': '2.0',
      '0x8B844f885672f333Bc0042cB669255f93a4C1E6b': '2.1.1',
      '0xe2023F3FA515cF070e07fD9d51c1d236e07843f4': '2.1.1',
    },
  },
  43114: {
    wrapped: '0xB31f66AA3C1e785363F0875A1B74E27b85FD66c7',
    routers: {
      '0x4Dae2f939ACf50408e13d58534Ff8c2776d45265': '1.2',
      '0x94b75331AE8d42C1b61065089B7d48FE14aA73b7': '2.0',
      '0x8B844f885672f333Bc0042cB669255f93a4C1E6b': '2.1.1',
      '0x661E93cca42AfacB172121EF892830cA3b70F08d': '2.1.1',
    },
  },
  84532: {
    wrapped: '0x4200000000000000000000000000000000000006',
    routers: {
      '0x492E6456D9528771018DeB9E87ef7750EF184104': '2.0',
      '0x8B844f885672f333Bc0042cB669255f93a4C1E6b': '2.1.1',
      '0x8702463e73f74d0b6765aBceb314Ef07aCb92650': '2.1.1',
    },
  },
  11155111: {
    wrapped: '0xfFf9976782d46CC05630D1f6eBAb18b2324d6B14',
    routers: {
      '0x3fC91A3afd70395Cd496C647d5a6CC9D4B2b7FAD': '1.2',
      '0x3A9D48AB9751398BbFa63ad67599Bb04e4BdF98b': '2.0',
      '0x7DfD4F31be6814D2906BDE155c3e1B146EAc1468': '2.1.1',
      '0x7E4f6c5e954Da5c61B3423D81E2277431Ac043f3': '2.1.1',
      '0x5093f1CDED83d99FfEd6602dA6260672ae16787c': '2.1.1',
    },
  },
}

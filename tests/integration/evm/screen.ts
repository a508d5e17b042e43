/** Refuses everything that only some nodes serve. */
export function plainMethodsOnly(proxy) {
  proxy.faults.allow = (method) => method.startsWith('eth_') && !/simulate|getProof|createAccessList/.test(method)
}

export const group = (scope, name) => scope.getByRole('group', { name, exact: true })

/** The calls whose own row has this text. */
export const frameOf = (scope, name) => scope.getByRole('treeitem', { name })

/** Lists contracts by name, as a project's own server does, and opens the last one. */
export async function openAmong(app, contracts, params) {
  const listed = Object.entries(contracts).map(([name, { address, abi }]) => ({
    chainId: 31337,
    address,
    name,
    group: 'Test',
    artifact: { abi },
  }))
  await app.page.route('**/local-contracts.json', (route) => route.fulfill({ json: { contracts: listed } }))
  await app.open({ address: listed.at(-1).address }, params)
}

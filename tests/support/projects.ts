/** The first addresses at which anvil's first account deploys. */
export const FIRST = '0x5FbDB2315678afecb367f032d93F642f64180aa3'
export const SECOND = '0xe7f1725E7734CE288F8367e1Bb143E90bb3F0512'

export const abiWith = (...names) =>
  names.map((name) => ({ type: 'function', name, inputs: [], outputs: [], stateMutability: 'view' }))

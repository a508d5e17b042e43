/** Where a `permit` function takes each part. The owner and the spender always come first. */
export interface PermitForm {
  allowance: number
  deadline: number
  nonce?: number
  /** The signature comes last: as v, r and s, or with this, as one `bytes`. */
  isWhole?: boolean
}

/** ERC-2612's, USDC's variant of it, and DAI's, by signature. */
export const PERMIT_FORMS: ReadonlyMap<string, PermitForm> = new Map([
  ['permit(address,address,uint256,uint256,uint8,bytes32,bytes32)', { allowance: 2, deadline: 3 }],
  ['permit(address,address,uint256,uint256,bytes)', { allowance: 2, deadline: 3, isWhole: true }],
  ['permit(address,address,uint256,uint256,bool,uint8,bytes32,bytes32)', { nonce: 2, deadline: 3, allowance: 4 }],
])

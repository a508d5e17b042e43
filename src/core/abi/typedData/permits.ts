import { type Address, maxUint256 } from 'viem'
import { plainValue } from './field'
import { domainOf, encodeType, type TypedData } from './typedData'

export interface Grant {
  token: Address
  amount: bigint
  /** When Permit2's allowance ends. Zero is the block in which the permit is used. */
  expiration?: bigint
}

/** Who may take what, and until when. */
export interface Permit {
  /** An `allowance` or a `transfer` is Permit2's. A transfer can be made once, and to anyone. */
  standard: 'ERC-2612' | 'DAI' | 'allowance' | 'transfer'
  /** Permit2 signs no owner: it is whoever signs. */
  owner?: Address
  spender: Address
  grants: Grant[]
  /** The last time at which the signature can be used. */
  deadline: bigint
  /** The token's own nonce, where it has to match `nonces(owner)`. */
  nonce?: bigint
  /** It carries further terms, which only the spender enforces. */
  hasWitness?: boolean
}

export const PERMIT2: Address = '0x000000000022D473030F116dDEE9F6B43aC78BA3'
export const PERMIT_TYPE = 'Permit(address owner,address spender,uint256 value,uint256 nonce,uint256 deadline)'
export const DAI_PERMIT_TYPE = 'Permit(address holder,address spender,uint256 nonce,uint256 expiry,bool allowed)'

const ALLOWANCE_TYPE =
  /^Permit(Single\(PermitDetails|Batch\(PermitDetails\[\]) details,address spender,uint256 sigDeadline\)PermitDetails\(address token,uint160 amount,uint48 expiration,uint48 nonce\)$/
const TRANSFER_TYPE =
  /^Permit(?:Batch)?(Witness)?TransferFrom\(TokenPermissions(?:\[\])? permitted,address spender,uint256 nonce,uint256 deadline([,)])/
const PERMISSIONS_TYPE = 'TokenPermissions(address token,uint256 amount)'

/** The members of all these types. The encoded type says which are there. */
interface Members extends Record<'value' | 'nonce' | 'deadline' | 'expiry' | 'sigDeadline', bigint> {
  owner: Address
  holder: Address
  spender: Address
  allowed: boolean
  details: Grant | Grant[]
  permitted: Grant | Grant[]
}

/** Knows a permit by its whole encoded type, as the contract does, and not by its name. */
export function readPermit(typedData: TypedData): Permit | undefined {
  const { types, message } = typedData
  const type = encodeType(types, message.type)
  const token = domainOf(typedData).verifyingContract
  const members = plainValue(message) as Members
  const { spender, nonce, deadline } = members
  if (type === PERMIT_TYPE && token) {
    return {
      standard: 'ERC-2612',
      owner: members.owner,
      spender,
      nonce,
      deadline,
      grants: [{ token, amount: members.value }],
    }
  }
  if (type === DAI_PERMIT_TYPE && token) {
    const grants = [{ token, amount: members.allowed ? maxUint256 : 0n }]
    return { standard: 'DAI', owner: members.holder, spender, nonce, deadline: members.expiry || maxUint256, grants }
  }
  if (ALLOWANCE_TYPE.test(type)) {
    return { standard: 'allowance', spender, deadline: members.sigDeadline, grants: [members.details].flat() }
  }
  const transfer = TRANSFER_TYPE.exec(type)
  if (!transfer || encodeType(types, 'TokenPermissions') !== PERMISSIONS_TYPE) return undefined
  return {
    standard: 'transfer',
    spender,
    deadline,
    grants: [members.permitted].flat(),
    hasWitness: transfer[2] === ',',
  }
}

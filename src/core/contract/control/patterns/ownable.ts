import { heldBy } from '../reading/controller'
import type { Pattern } from './pattern'

export const OWNER = 'owner'
const PENDING_OWNER = 'pendingOwner'

/** Ownable and Ownable2Step. A pending owner can accept at any moment, so it counts as an owner. */
export const ownable: Pattern = async ({ address, reader }) => {
  const [word, owner, pending] = await Promise.all([
    reader.word(address, 'owner()'),
    reader.address(address, 'owner()'),
    reader.address(address, 'pendingOwner()'),
  ])
  if (!owner && word !== 0n) return undefined
  return {
    powers: [
      { id: OWNER, name: 'Owner', holders: heldBy(owner), grantedBy: [PENDING_OWNER] },
      ...(pending ? [{ id: PENDING_OWNER, name: 'Pending owner', holders: heldBy(pending), grantedBy: [OWNER] }] : []),
    ],
  }
}

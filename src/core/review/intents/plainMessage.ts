import { size } from 'viem'
import type { Message } from '../../abi/typedData/message'
import { domainOf } from '../../abi/typedData/typedData'
import { addressSpan } from '../../explain/phrase'
import { counted, quoted } from '../../lib/words'
import type { Intent } from './intent'

/** What can be said of a message that no intent knows. */
export function plainMessage(message: Message): Intent {
  if (message.kind === 'message') {
    const length = counted(size(message.bytes), 'byte')
    return {
      title: 'Plain message',
      summary: [`Signs a message of ${length}. What that allows is up to whoever asked for it.`],
    }
  }
  const { verifyingContract } = domainOf(message.typedData)
  const where = verifyingContract ? [' for ', addressSpan(verifyingContract, true)] : []
  const type = quoted(message.typedData.message.type)
  return { title: 'Typed data', summary: [`Signs data of the type ${type}`, ...where, '.'] }
}

import type { ASTNode, FunctionDefinition, VariableDeclaration } from '@solidity-parser/parser/dist/src/ast-types'
import { errorEntry, eventEntry, functionEntry } from '../../entries'
import { emptyAbi } from '../../mergeAbis'
import type { ContractAbi, Mutability, Param } from '../../model'
import { tidy, withDoc } from '../../serialization/natspec'
import type { Scope } from './program'
import type { TypeResolver } from './typeResolver'

/** What one declaration adds to its contract's ABI, if anything. */
export function readEntry(node: ASTNode, scope: Scope, types: TypeResolver): ContractAbi | undefined {
  const docs = readTags(scope.outline.docs.get(node.range?.[0] ?? -1) ?? '')
  const params = (variables: readonly VariableDeclaration[] | null): Param[] =>
    (variables ?? []).map((variable) => withDoc(types.param(variable, scope), docs.params.get(variable.name ?? '')))

  switch (node.type) {
    case 'EventDefinition':
      return {
        ...emptyAbi,
        events: [withDoc(eventEntry(node.name, params(node.parameters), node.isAnonymous), docs.text)],
      }
    case 'CustomErrorDefinition':
      return { ...emptyAbi, errors: [withDoc(errorEntry(node.name, params(node.parameters)), docs.text)] }
    case 'StateVariableDeclaration': {
      const [variable] = node.variables
      if (variable?.visibility !== 'public' || !variable.typeName) return undefined
      const { inputs, outputs } = types.getter(variable.typeName, scope)
      return {
        ...emptyAbi,
        functions: [withDoc(functionEntry(variable.name ?? '', inputs, outputs, 'view'), docs.text)],
      }
    }
    case 'FunctionDefinition': {
      const payable = node.stateMutability === 'payable'
      if (node.isReceiveEther) return { ...emptyAbi, receive: true }
      if (node.isFallback) return { ...emptyAbi, fallback: { payable } }
      // Before Solidity 0.5, a function with no stated visibility was public.
      if (node.visibility === 'internal' || node.visibility === 'private') return undefined
      if (node.isConstructor) return { ...emptyAbi, creation: { inputs: params(node.parameters), payable } }
      const fn = functionEntry(
        node.name ?? '',
        params(node.parameters),
        params(node.returnParameters),
        mutabilityOf(node),
      )
      return { ...emptyAbi, functions: [withDoc(fn, docs.text)] }
    }
    default:
      return undefined
  }
}

function mutabilityOf({ stateMutability }: FunctionDefinition): Mutability {
  return stateMutability === 'constant' ? 'view' : (stateMutability ?? 'nonpayable')
}

function readTags(comment: string): { text: string | undefined; params: Map<string, string> } {
  const [untagged, ...tagged] = comment.split(/^[ \t]*@(?=[a-z])/m).map((part) => tidy(part) ?? '')
  const texts = (tag: string): string[] =>
    tagged.filter((part) => part.startsWith(`${tag} `)).map((part) => part.slice(tag.length + 1))
  const params = [...texts('return'), ...texts('param')].map((text): [string, string] => {
    const [name = '', ...words] = text.split(' ')
    return [name, words.join(' ')]
  })
  return { text: [untagged, ...texts('notice')].join(' ').trim() || texts('dev').join(' '), params: new Map(params) }
}

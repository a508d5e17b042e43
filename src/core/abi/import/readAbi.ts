import { megabytes, quoted } from '../../lib/words'
import { AbiError } from '../abiError'
import { MAX_FILE_BYTES } from '../limits'
import { type AbiCandidate, hasEntries, type TextFile } from '../serialization/candidate'
import { parseAbi } from '../serialization/parseAbi'
import { type BareCode, codeInDocument, readCodeText } from './bareCode'
import { kindOf, unwrap } from './detect'
import { contractName, findContracts } from './findContracts'
import { chainIdOf, type Deployment, deploymentsIn } from './offers'
import { readData, readModule, readSolcListing } from './readData'
import { signatureLines, signaturesWithStructs } from './signatureLines'

export type AbiReading =
  /** At least one, the likeliest first. */
  | { ok: true; candidates: AbiCandidate[] }
  /** `bytecode` is there when the input held code but no ABI, which is enough to deploy. */
  | ({ ok: false; problem: string } & BareCode)

export const TOO_LARGE = `This is larger than the limit of ${megabytes(MAX_FILE_BYTES)}.`

/** Works out what the text is, and finds every contract in it. */
export function readAbi(text: string): Promise<AbiReading> {
  return readAbiFiles([{ name: '', text }])
}

/** Reads files together: sources may import each other, and a deployment record gives addresses to artifacts. */
export async function readAbiFiles(files: readonly TextFile[]): Promise<AbiReading> {
  const found: Collected = { candidates: [], deployments: [], sources: [], problems: [] }
  const attempt = async (label: string, read: () => void | Promise<void>): Promise<void> => {
    try {
      await read()
    } catch (error) {
      if (!(error instanceof AbiError)) throw error
      found.problems.push(label ? `${label}: ${error.message}` : error.message)
    }
  }
  for (const file of files)
    await attempt(files.length > 1 ? file.name : '', () => readFile(file, found, files.length > 1))
  if (found.sources.length > 0) {
    const { readSolidity } = await import('./solidity/readSolidity')
    await attempt('', () => {
      found.candidates = found.candidates.concat(readSolidity(found.sources))
    })
  }
  return conclude(found)
}

interface Collected {
  candidates: AbiCandidate[]
  deployments: Deployment[]
  sources: TextFile[]
  problems: string[]
  code?: BareCode
  /** From hardhat-deploy's `.chainId` file. */
  chainId?: number
}

function readFile({ name, text: raw }: TextFile, found: Collected, isOneOfMany: boolean): void {
  if (raw.length > MAX_FILE_BYTES) throw new AbiError(TOO_LARGE)
  const text = unwrap(raw)
  const kind = kindOf(text)
  // A file of only constants, errors or imports does not look like Solidity, yet the others need it.
  const isImported = isOneOfMany && /\.sol$/i.test(name) && ['blank', 'signatures', 'module'].includes(kind)
  if (name.endsWith('.chainId')) found.chainId = chainIdOf(text.trim())
  else if (kind === 'solidity' || (isImported && !/^\s*function\b[^{]*$/.test(text))) found.sources.push({ name, text })
  else if (kind === 'data') readDocument(readData(text), name, found)
  else if (kind === 'module') readDocument(readModule(text), name, found)
  else if (kind === 'solc') readDocument(readSolcListing(text), name, found)
  else if (kind === 'signatures') readSignatures(text, name, found)
  else if (kind === 'hex') takeCode(readCodeText(text), found)
  else throw new AbiError(NOT_AN_ABI[kind])
}

const NOT_AN_ABI = {
  blank: 'There is nothing to read here.',
  markup: 'This is a web page or XML, not an ABI.',
  vyper: 'This is Vyper source. Paste what “vyper -f abi” prints for it.',
}

function readDocument(document: unknown, fileName: string, found: Collected): void {
  const deployments = deploymentsIn(document)
  if (deployments) {
    if (deployments.length === 0) throw new AbiError('This deployment record holds no ABI and no deployed contract.')
    found.deployments = found.deployments.concat(deployments)
    return
  }
  const source = signaturesWithStructs(document)
  if (source) {
    found.sources.push({ name: fileName, text: source })
    return
  }
  const candidates = findContracts(document)
  const code = candidates.length === 0 && codeInDocument(document)
  if (code) takeCode(code, found)
  if (candidates.length === 0)
    throw new AbiError('No ABI was found in this: it has no “abi” key and no list of entries.')
  for (const candidate of candidates)
    found.candidates.push({ ...candidate, name: candidate.name ?? contractName(fileName) })
}

function readSignatures(text: string, fileName: string, found: Collected): void {
  if (!text.includes('(')) {
    throw new AbiError('This is not an ABI. Give JSON, a build artifact, Solidity source or function signatures.')
  }
  const parsed = parseAbi(signatureLines(text))
  // Lines copied out of an interface may name contract types, which only the Solidity reader understands.
  const isFromInterface = parsed.skipped.length > 0 && /\bexternal\b/.test(text) && text.trimEnd().endsWith(';')
  if (isFromInterface) found.sources.push({ name: fileName, text })
  else found.candidates.push({ ...parsed, name: contractName(fileName), notes: [], offers: [] })
}

function takeCode(code: BareCode, found: Collected): never {
  const digits = code.bytecode?.slice(2) ?? ''
  if (digits.length === 40) throw new AbiError('This is an address, not an ABI.')
  if (digits.length === 64) throw new AbiError('This is 32 bytes, like a hash or a private key, not an ABI.')
  found.code = code
  throw new AbiError('This is bytecode, not an ABI.')
}

function conclude(found: Collected): AbiReading {
  const usable = found.candidates.filter(({ abi }) => hasEntries(abi))
  if (usable.length === 0) {
    const { name, bytecode, linkReferences } = found.code ?? found.candidates.find((each) => each.bytecode) ?? {}
    return {
      ok: false,
      problem: found.problems[0] ?? whyNothing(found),
      ...(bytecode && { name, bytecode, linkReferences }),
    }
  }
  const candidates = usable.map((candidate) => {
    const deployed = found.deployments.filter(({ name }) => name === candidate.name)
    return {
      ...candidate,
      // `solc -o` writes the ABI and the code to two files.
      ...(!candidate.bytecode && usable.length === 1 && found.code),
      offers: [...candidate.offers, ...deployed].map(({ address, chainId = found.chainId }) => ({ address, chainId })),
      notes: [...candidate.notes, ...found.problems],
    }
  })
  const rank = ({ offers, bytecode }: AbiCandidate): number => (offers.length > 0 ? 0 : bytecode ? 1 : 2)
  return { ok: true, candidates: candidates.sort((a, b) => rank(a) - rank(b)) }
}

function whyNothing({ candidates, deployments }: Collected): string {
  const [skipped] = candidates.flatMap((candidate) => candidate.skipped)
  if (skipped) return `No entry could be read. The first, ${quoted(skipped.name)}: ${skipped.reason}.`
  if (deployments.length === 0) return 'The ABI has no entries.'
  const names = deployments.map(({ name }) => name).join(', ')
  return `This deployment record holds addresses but no ABI. Choose it together with the artifacts of ${quoted(names)}.`
}

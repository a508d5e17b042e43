import { MAX_CHECK_BYTES } from '@/core/formats/requests/request'
import { FileError, readBytes, readUnicode } from '@/core/lib/readFile'
import { type DescriptorFile, looksLikeDescriptor } from '@/core/review/descriptors/descriptorFile'

/** Sorts files into the text to check and ERC-7730 descriptors. */
export async function readCheckFiles(
  files: readonly File[],
): Promise<{ text?: string; descriptors: DescriptorFile[] }> {
  const read = await Promise.all(
    files.map(async (file) => ({ path: file.name, text: readUnicode(await readBytes(file, MAX_CHECK_BYTES)) })),
  )
  const descriptors = read.filter(({ text }) => looksLikeDescriptor(text))
  const [request, ...others] = read.filter((file) => !descriptors.includes(file))
  if (others.length > 0) throw new FileError('Give one file to check, with any number of ERC-7730 descriptors.')
  return { text: request?.text, descriptors }
}

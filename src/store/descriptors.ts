import type { DescriptorFile } from '@/core/review/descriptors/descriptorFile'
import { derived, observable } from './observable'
import { descriptorsInProject } from './project'

/** The ERC-7730 descriptors that the user gave this page. They are not saved. */
export const droppedDescriptors = observable<readonly DescriptorFile[]>([])

export const givenDescriptors = derived([droppedDescriptors, descriptorsInProject], () => [
  ...droppedDescriptors.get(),
  ...descriptorsInProject.get(),
])

/** A file takes the place of an earlier one of its name. */
export function addDescriptors(files: readonly DescriptorFile[]): void {
  const others = droppedDescriptors.get().filter((old) => !files.some(({ path }) => path === old.path))
  droppedDescriptors.set([...files, ...others])
}

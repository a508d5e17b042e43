/** Open channels, which a browser might otherwise collect before their message arrives. */
const channels = new Set<MessageChannel>()

/** Not a timer: a hidden tab delays those by a second or more. */
export function afterThisTask(run: () => void): void {
  const channel = new MessageChannel()
  channels.add(channel)
  channel.port1.onmessage = () => {
    channel.port1.close()
    channels.delete(channel)
    run()
  }
  channel.port2.postMessage(undefined)
}

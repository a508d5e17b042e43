/** A copy to listen to. Node warns of a leak once eleven requests listen to the one signal that they share. */
export const ownSignal = (signal?: AbortSignal): AbortSignal | undefined => signal && AbortSignal.any([signal])

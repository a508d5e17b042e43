export type Tone = 'neutral' | 'accent' | 'success' | 'warning' | 'danger'

export const toneText: Record<Tone, string> = {
  neutral: 'text-muted',
  accent: 'text-accent',
  success: 'text-success',
  warning: 'text-warning',
  danger: 'text-danger',
}

export const toneFill: Record<Tone, string> = {
  neutral: 'bg-raised',
  accent: 'bg-accent-soft',
  success: 'bg-success-soft',
  warning: 'bg-warning-soft',
  danger: 'bg-danger-soft',
}

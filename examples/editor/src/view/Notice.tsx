interface Props {
  text?: string;
  kind?: 'error' | 'warning';
  action?: string;
  onAction?(): void;
}

export function Notice({ text, kind = 'error', action, onAction }: Props) {
  if (!text) return null;
  return (
    <div className={`notice ${kind}`} role={kind === 'error' ? 'alert' : 'note'}>
      <p>{text}</p>
      {onAction && (
        <button type="button" onClick={onAction}>
          {action}
        </button>
      )}
    </div>
  );
}

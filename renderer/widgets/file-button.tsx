import { type ReactElement, type ReactNode, useRef } from 'react';

export const TABLE_EXTENSIONS = '.csv,.tsv,.txt,.dat';

interface FileButtonProps {
  className?: string;
  accept?: string;
  multiple?: boolean;
  onChoose: (files: File[]) => void;
  children: ReactNode;
}

/** Opens the browser's file chooser. The same file may be chosen again. */
export function FileButton({
  className = 'button',
  onChoose,
  children,
  ...input
}: FileButtonProps): ReactElement {
  const chooser = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" className={className} onClick={() => chooser.current?.click()}>
        {children}
      </button>
      <input
        {...input}
        ref={chooser}
        type="file"
        hidden
        onChange={({ target }) => {
          onChoose([...(target.files ?? [])]);
          target.value = '';
        }}
      />
    </>
  );
}

import { X } from 'lucide-react';
import { Dialog } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import { IconButton } from './buttons.tsx';

interface ModalProps {
  title: string;
  size: 'small' | 'medium' | 'large' | 'wide';
  onClose: () => void;
  children: ReactNode;
}

export function Modal({ title, size, onClose, children }: ModalProps): ReactElement {
  return (
    <Dialog.Root open onOpenChange={() => onClose()}>
      <Dialog.Portal>
        <Dialog.Overlay className="modal-backdrop" />
        <Dialog.Content className={`modal ${size}`} aria-describedby={undefined}>
          <Dialog.Title>{title}</Dialog.Title>
          {children}
          <div className="modal-close">
            <IconButton icon={X} label="Close" onClick={() => onClose()} />
          </div>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}

import { type DOMAttributes, type DragEvent, useState } from 'react';

/** Whether a file is held over the element that has these handlers. `take` gets the one that is dropped. */
export function useDrop(take: (file: File) => void): [isOver: boolean, handlers: DOMAttributes<Element>] {
  const [isOver, setOver] = useState(false);
  const handle = (event: DragEvent): void => {
    event.preventDefault();
    setOver(event.type === 'dragover');
    const file = event.dataTransfer.files.item(0);
    if (event.type === 'drop' && file) take(file);
  };
  return [isOver, { onDragOver: handle, onDragLeave: handle, onDrop: handle }];
}

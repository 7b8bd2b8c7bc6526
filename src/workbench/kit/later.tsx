import type { ComponentType, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { useMapState } from '../context.js';

/** A component whose code loads when it is first shown. */
export function later<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
): (props: Props) => JSX.Element | null {
  let Loaded: ComponentType<Props> | undefined;
  return (props) => {
    const { notices } = useMapState();
    const [, setReady] = useState(false);
    useEffect(() => {
      load().then(
        (component) => {
          Loaded = component;
          setReady(true);
        },
        () =>
          notices.tell({
            level: 'danger',
            message:
              'A part of Settlemap did not load. Check the connection, save the site, and reload the page.',
          }),
      );
    }, []);
    return Loaded ? <Loaded {...props} /> : null;
  };
}

// What the maker of a transform knows beyond its formula. WKT does not hold it, and `equals` does not compare it.
import { warnOnce } from '../logging/warnings';
import { lazy } from '../support/values';

/** Each transform is made when it is first wanted. */
export interface Asides<Transform> {
  /** Runs in its place. It gives the same results, and may also watch the points. */
  runAs?: () => Transform;
  /** For a transform of two dimensions: the one that points with a height take. */
  withHeight?: () => Transform;
  /** For one of three dimensions: the one that points without a height take, if they can do without. */
  withoutHeight?: () => Transform | undefined;
  /** Given when heights pass by a transform of two dimensions. */
  heightWarning?: string;
}

export function invertedAsides<Transform extends { inverse(): Transform }>({
  runAs,
  withHeight,
}: Asides<Transform>): Asides<Transform> {
  return {
    runAs: runAs && lazy(() => runAs().inverse()),
    withHeight: withHeight && lazy(() => withHeight().inverse()),
  };
}

/** The transform for points of this many ordinates, which is mostly the one that was given. */
export function variantFor<Transform extends { asides?: Asides<Transform> }>(
  transform: Transform,
  ordinates: number,
): Transform {
  const { asides } = transform;
  if (!asides) return transform;
  if (ordinates === 2) return asides.withoutHeight?.() ?? transform;
  if (ordinates > 2 && asides.heightWarning !== undefined)
    warnOnce(asides.heightWarning, asides.heightWarning);
  return (ordinates > 2 && asides.withHeight?.()) || transform;
}

import { createContext } from 'preact';

/** Has a field take what was typed in it. If it refuses, the field takes the focus and the answer is false. */
export type Settle = () => boolean;

/** The fields of the dialog around them, which stays open until each has settled. */
export const Drafts = createContext<Set<Settle> | null>(null);

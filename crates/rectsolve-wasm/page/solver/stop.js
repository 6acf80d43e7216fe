// The states of the flag that the page shares with its worker.

export const RUNNING = 0;
/** The page wants the search to end. */
export const ASKED = 1;
/** The worker has ended the search, and is writing the answer. */
export const HEEDED = 2;

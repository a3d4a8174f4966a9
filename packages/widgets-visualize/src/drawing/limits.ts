/** Up to this many rows go to the view and are drawn as vectors. More are drawn beside the data. */
export const MOST_ELEMENTS = 2000;

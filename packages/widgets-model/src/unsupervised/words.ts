export const grouped = (count: number): string => count.toLocaleString("en-US");

export const percent = (share: number): string => `${+(100 * share).toFixed(1)}%`;

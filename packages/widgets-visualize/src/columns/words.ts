export const grouped = (count: number): string => count.toLocaleString("en-US");

export const percent = (share: number): string => `${+(share * 100).toFixed(1)}%`;

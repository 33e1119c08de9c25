export const EXEMPTIONS: Record<string, Record<string, string>> = {};

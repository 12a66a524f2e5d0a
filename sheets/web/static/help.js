export function mount() {}
export const hint = () => document.createElement("span");

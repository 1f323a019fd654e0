/** Sixteen hexadecimal digits that tell texts apart. They are the same on every run, and no defence against forgery. */
export function digest(...parts: (string | number)[]): string {
  const text = JSON.stringify(parts);
  let [high, low] = [0x811c9dc5, 0x9e3779b9];
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    high = Math.imul(high ^ unit, 0x01000193);
    low = Math.imul(low ^ unit, 0x5bd1e995);
    low ^= low >>> 15;
  }
  return [high, low].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}

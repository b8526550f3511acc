/** Numbers and times as people read them. */

/** @param {number} seconds */
export function clock(seconds) {
  const whole = Math.floor(Math.abs(seconds));
  const two = (/** @type {number} */ part) => String(part).padStart(2, "0");
  const minutes = Math.floor(whole / 60);
  return `${seconds <= -1 ? "−" : ""}${minutes < 60 ? minutes : `${Math.floor(minutes / 60)}:${two(minutes % 60)}`}:${two(whole % 60)}`;
}

/**
 * With tenths of a second.
 * @param {number} seconds
 */
export function fineClock(seconds) {
  const tenths = Math.round(seconds * 10);
  const size = Math.abs(tenths);
  return `${tenths < 0 ? "−" : ""}${clock(size / 10)}.${size % 10}`;
}

/**
 * The seconds of "1:02:03.5", "2:03" or "123".
 * @param {string} text
 */
export function parseClock(text) {
  const parts = /^([-−]?)(\d+(?::\d\d){0,2}(?:\.\d+)?)$/.exec(text.trim());
  if (!parts?.[2]) throw new Error(`'${text}' is no time. Write it as 2:30.`);
  return (
    (parts[1] ? -1 : 1) * parts[2].split(":").reduce((sum, part) => sum * 60 + Number(part), 0)
  );
}

/** @param {number | null} value */
export function number(value) {
  if (value === null) return "--";
  const size = Math.abs(value);
  return value
    .toFixed(Number.isInteger(value) || size >= 100 ? 0 : size >= 10 ? 1 : size >= 1 ? 2 : 3)
    .replace("-", "−");
}

/**
 * @param {number | null} value
 * @param {number} [decimals]
 */
export function signed(value, decimals = 1) {
  if (value === null) return "--";
  const size = Math.abs(value).toFixed(decimals);
  return (Number(size) === 0 ? "" : value < 0 ? "−" : "+") + size;
}

/** @param {number} value */
export const count = (value) => value.toLocaleString("en");

/**
 * @param {number} amount
 * @param {string} noun
 */
export const plural = (amount, noun) => `${count(amount)} ${noun}${amount === 1 ? "" : "s"}`;

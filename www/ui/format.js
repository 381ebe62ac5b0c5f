// Figures as text.

/** @typedef {(value: number | null | undefined) => string} Format */

/**
 * @param {Intl.NumberFormatOptions} options
 * @returns {Format}
 */
function format(options) {
  /** The first one takes long to make, so none is made before the workers have their task. @type {Intl.NumberFormat} */
  let formatter;
  return (value) => {
    if (typeof value !== "number") return "–";
    formatter ??= new Intl.NumberFormat("en-US", options);
    const withoutMinusZero = formatter.format(value).replace(/^-(?=[0.%]+$)/, "");
    return withoutMinusZero.replace("-", "−");
  };
}

/** @param {number} digits */
const fixed = (digits) => ({ minimumFractionDigits: digits, maximumFractionDigits: digits });

export const whole = format(fixed(0));
export const decimal = format(fixed(2));
export const fine = format(fixed(3));
export const brief = format({ maximumSignificantDigits: 4 });
export const quantity = format({ maximumFractionDigits: 4 });
export const percent = format({ style: "percent", ...fixed(2) });
export const roughPercent = format({ style: "percent", ...fixed(1) });
export const wholePercent = format({ style: "percent", ...fixed(0) });
export const signedPercent = format({ style: "percent", signDisplay: "exceptZero", ...fixed(2) });

/** @param {string} text */
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/**
 * @param {number} count
 * @param {string} noun
 */
export const counted = (count, noun) => `${whole(count)} ${noun}${whole(count) === "1" ? "" : "s"}`;

/** @param {number} bytes */
export const byteSize = (bytes) =>
  bytes < 999_500 ? `${whole(Math.max(bytes / 1e3, 1))} KB` : `${format(fixed(1))(bytes / 1e6)} MB`;

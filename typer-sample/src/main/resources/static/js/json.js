const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
const KEPT_AS_IT_IS = /^"|^-?\d{1,15}$/;

/**
 * Like JSON.parse, but a decimal or a very long integer arrives as its text: a double would turn a budget of 19.90
 * into 19.9 and round a long one. The server reads numeric text exactly, so such a value can be sent back as it is.
 */
export function parseExactly(json) {
  return JSON.parse(json.replace(STRING_OR_NUMBER, (token) => (KEPT_AS_IT_IS.test(token) ? token : `"${token}"`)));
}

// Sends JSON to the server that the page came from.

/** The server's answer to a request that it would not or could not carry out. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/**
 * @param {string} route
 * @param {object} request
 */
export async function post(route, request) {
  // Half an emoji is no text to the server.
  const body = JSON.stringify(request, (_, value) =>
    typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value);
  const response = await fetch(route, { method: "POST", body });
  if (response.ok) return response;
  const { error } = await response.json().catch(() => ({ error: `HTTP ${response.status}` }));
  throw new Refusal(response.status, error);
}

/** @type {(route: string, request: object) => Promise<any>} */
export const ask = async (route, request) => (await post(route, request)).json();

// Requests to the server. A failure is thrown as { text, line }.
import { language, word } from "./words.js";

async function send(path, options) {
  let response;
  try {
    response = await fetch(`/api/${path}${path.includes("?") ? "&" : "?"}lang=${language}`, options);
  } catch {
    throw { text: word("offline"), offline: true };
  }
  if (response.ok) return response;
  const answer = await response.json().catch(() => null);
  throw answer?.error ?? { text: word(response.status === 413 ? "tooLarge" : "failed") };
}

function posted(body) {
  if (body instanceof Blob) return { method: "POST", headers: { "Content-Type": "application/octet-stream" }, body };
  return { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
}

export const get = async (path) => (await send(path)).json();
export const post = async (path, body) => (await send(path, posted(body))).json();

export async function postForFile(path, body) {
  const response = await send(path, posted(body));
  const warnings = JSON.parse(decodeURIComponent(response.headers.get("X-Warnings") ?? "[]"));
  return { blob: await response.blob(), warnings };
}

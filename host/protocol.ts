/**
 * The interface between the host and the page. Everything here runs in a browser.
 *
 * - The page's address is `http://127.0.0.1:PORT/?token=TOKEN`. Leave the token there, so that reloading works.
 * - A request is `POST /api/NAME` with `Authorization: Bearer TOKEN` and a body. `Requests` lists them.
 * - Bodies and answers are JSON, or MessagePack (`BINARY_TYPE`) where they hold typed arrays.
 * - A refusal is a `Failure`.
 * - `GET /api/events?token=TOKEN` is a server-sent event stream of `HostEvent`s as JSON.
 * - `createClient()` does all of this.
 * - The content security policy allows scripts and workers from this origin, inline styles, and data: and
 *   blob: images. It forbids inline scripts and eval.
 */
export { type Client, createClient, RequestError } from './protocol/client.ts';
export * from './protocol/clusters.ts';
export * from './protocol/documents.ts';
export type * from './protocol/messages.ts';
export type * from './protocol/preview.ts';
export * from './protocol/runs.ts';
export * from './protocol/series.ts';
export type * from './protocol/shell.ts';
export type * from './protocol/studies.ts';

/** Keeps out everyone but the holder of this launch's token, other web pages in the same browser above all. */
import { createHash, timingSafeEqual } from 'node:crypto';
import type { Context, MiddlewareHandler } from 'hono';
import { getCookie, setCookie } from 'hono/cookie';
import { HTTPException } from 'hono/http-exception';
import { secureHeaders } from 'hono/secure-headers';

export interface Access {
  port: number;
  token: string;
}

export const securityHeaders = secureHeaders({
  contentSecurityPolicy: {
    defaultSrc: ["'none'"],
    scriptSrc: ["'self'"],
    styleSrc: ["'self'"],
    fontSrc: ["'self'"],
    imgSrc: ["'self'"],
    connectSrc: ["'self'"],
    baseUri: ["'none'"],
    formAction: ["'none'"],
    frameAncestors: ["'none'"],
  },
  referrerPolicy: 'same-origin',
  strictTransportSecurity: false,
  xFrameOptions: 'DENY',
});

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** A foreign Host is a name rebound to this address. Origin counts the port, which SameSite does not. */
function refuseForeign(c: Context, port: number): void {
  const own = ['127.0.0.1', 'localhost'].map((name) => new URL(`http://${name}:${port}`));
  const address = own.find(({ host }) => host === c.req.header('host')?.toLowerCase());
  if (!address) throw new HTTPException(403, { message: 'This host name is not served.' });

  // A page's plain GET carries no Origin, but the browser still says where it came from.
  const { origin = address.origin, 'sec-fetch-site': site = 'none' } = c.req.header();
  const foreignApiCall = c.req.path.startsWith('/api/') && site !== 'none' && site !== 'same-origin';
  if (origin !== address.origin || foreignApiCall) {
    throw new HTTPException(403, { message: 'Requests from other pages are refused.' });
  }
}

export function guard({ port, token }: Access): MiddlewareHandler {
  // Browsers share cookies between ports, so two launches would otherwise sign each other out.
  const cookie = `trunkline-${port}`;
  const isToken = (text?: string): boolean => text !== undefined && timingSafeEqual(digest(text), digest(token));

  return async (c, next) => {
    refuseForeign(c, port);
    const signsIn = c.req.path === '/' && isToken(c.req.query('token'));
    const bearer = c.req.header('authorization')?.match(/^Bearer (.+)$/i)?.[1];
    if (!signsIn && !isToken(getCookie(c, cookie)) && !isToken(bearer)) {
      const message = 'Open the full address that Trunkline printed when it started: it carries the access token.';
      throw new HTTPException(401, { message });
    }
    await next();
    if (signsIn) setCookie(c, cookie, token, { httpOnly: true, sameSite: 'Strict', path: '/' });
  };
}

export class NotFoundError extends Error {
  override readonly name = 'NotFoundError';
}

/** The request was made on a view of things that no longer holds. Nothing was changed. */
export class ConflictError extends Error {
  override readonly name = 'ConflictError';
}

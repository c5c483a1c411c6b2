/** The workspace in view, by its title. It stays as it is from one scenario to the next, and during a visit to the lab. */
export const workspace = $state({ title: 'Network' });

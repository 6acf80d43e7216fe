// The sample data, which comes from the page's own site.

/**
 * Fails with a message for the user.
 * @param {string} name
 */
export async function sample(name) {
  try {
    const response = await fetch(`data/${name}`);
    if (response.ok) return new File([await response.blob()], name);
  } catch {
    // A browser does not say why a request has failed.
  }
  throw new Error(`${name} could not be loaded; check the connection, and try again`);
}

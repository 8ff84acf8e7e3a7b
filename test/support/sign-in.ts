export const PASSWORD = "correct horse battery";

/** Calls the API with these headers. A body goes as JSON, and the answer is `{ status, body, headers }`. */
export function callerOf(url, headers = {}) {
  const call = async (method, path, body) => {
    const json = body === undefined ? {} : { "content-type": "application/json" };
    const options = { method, headers: { ...headers, ...json }, body: JSON.stringify(body), redirect: "manual" };
    const answer = await fetch(url + path, options);
    const text = await answer.text();
    const isJson = text !== "" && answer.headers.get("content-type")?.includes("json");
    return { status: answer.status, body: isJson ? JSON.parse(text) : text, headers: answer.headers };
  };
  return { headers, call, get: async (path) => (await call("GET", path)).body };
}

export async function signInWith(url, name, password = PASSWORD) {
  const { status, body, headers } = await callerOf(url).call("POST", "/api/sign-in", { name, password });
  if (status !== 200) throw new Error(`${name} cannot sign in: ${body.error}`);
  return callerOf(url, { cookie: headers.get("set-cookie").split(";")[0], origin: url });
}

/**
 * Signs in as a user who is named after the role, and made if need be. From then on the server needs a sign-in,
 * so use the `get` and `call` that this gives. With a Chromium `page`, its next visit is signed in too.
 */
export async function signIn({ url }, role = "admin", page = undefined) {
  const add = (by, name) => by.call("POST", "/api/users", { name, role: name, password: PASSWORD });
  await add(callerOf(url), "admin");
  if (role !== "admin") await add(await signInWith(url, "admin"), role);
  const caller = await signInWith(url, role);
  const [name, value] = caller.headers.cookie.split("=");
  await page?.context().addCookies([{ name, value, url }]);
  return caller;
}

import type { paths } from "./openapi";

type Method = "get" | "post" | "put" | "patch" | "delete";

/** By method and path, such as "GET /api/machines/{id}". */
type Operations = {
  [Each in EachOperation as Each["route"]]: Each["operation"];
};

type EachOperation = {
  [Path in keyof paths]: {
    [M in Method]: paths[Path][M] extends object
      ? { route: `${Uppercase<M>} ${Path}`; operation: paths[Path][M] }
      : never;
  }[Method];
}[keyof paths];

export type Route = keyof Operations;

interface Json<Value> {
  content: { "application/json": Value };
}

export type Query<R extends Route> = NonNullable<Operations[R]["parameters"]["query"]>;

export type Body<R extends Route> = Operations[R] extends { requestBody?: Json<infer Value> } ? Value : never;

/** Undefined for a route that answers with no JSON. */
export type Answer<R extends Route> = R extends Route
  ? Operations[R]["responses"][keyof Operations[R]["responses"]] extends Json<infer Value>
    ? Value
    : undefined
  : never;

/** What a route takes: the `path`'s parameters, a `query` and a `body`, each where it has one. */
export type Inputs<R extends Route> = Omit<Operations[R]["parameters"], "header" | "cookie"> &
  (Operations[R] extends { requestBody?: undefined } ? { body?: never } : { body: Body<R> });

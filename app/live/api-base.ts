import { createContext, use } from "react";

export const ApiBaseContext = createContext("/api");

/** Where the machine page's parts ask for data: "/api", or a replay's own routes below it. */
export const useApiBase = (): string => use(ApiBaseContext);

export { buildSurface as default } from "./surfaces";

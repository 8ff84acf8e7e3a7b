export { buildSurface as default } from "../../core/machines/surfaces";

export { analyseWindow as default } from "../../core/machines/vibration/analysis";

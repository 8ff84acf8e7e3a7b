export { analyseWindow as default } from "../machines/vibration/analysis";

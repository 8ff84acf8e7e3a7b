import { useEffect, type ReactNode } from "react";
import { Choice } from "../controls/choice";
import { useUnitSystem } from "../units/use-units";
import { usePreference } from "./use-preference";

export function DisplayChoices(): ReactNode {
  const [theme, chooseTheme] = usePreference("theme", ["auto", "light", "dark"]);
  const [system, chooseSystem] = useUnitSystem();
  useEffect(() => {
    document.documentElement.dataset.theme = theme;
  }, [theme]);

  return (
    <>
      <Choice
        label="Theme"
        options={{ auto: "Auto", light: "Light", dark: "Dark" }}
        value={theme}
        onChange={chooseTheme}
      />
      <Choice label="Units" options={{ metric: "Metric", us: "US" }} value={system} onChange={chooseSystem} />
    </>
  );
}

import { useState, type ReactNode } from "react";
import type { MachineView, SurveyJson } from "../../server/shared/api/types";
import { counted, modeWords } from "../../server/shared/display";
import { Table } from "../controls/table";
import { showMoment } from "../frame/time";
import { useUnits } from "../units/use-units";
import { showChange } from "./change";
import { OfferedChange, Saved } from "./offer";

const FOR_A_RIG: Record<SurveyJson["verdict"], string> = {
  "no-resonance":
    "No clear resonance in this time, so there is nothing to correct. One shows only where the speed went slowly through a peak of vibration.",
  agrees: "The machine resonates within 3 % of where its model says.",
  correctable:
    "The rig resonates away from where its model says. With this stiffness at the string’s ends, the two agree. It moves the zones for every feed, depth and rod count.",
  unexplained:
    "No stiffness of the string’s ends accounts for this, so no correction is offered. Check the file’s rods, deck and guides, and the rod count and depth. A peak can also belong to the mast or the drive.",
};

const FOR_A_SAW: typeof FOR_A_RIG = {
  ...FOR_A_RIG,
  unexplained:
    "The saw shakes away from the blade’s critical speeds. A tap test shows whether the blade is the cause, or the arbor or frame.",
};

/** Each measured resonance beside the predicted critical speed, and the correction if there is one. */
export function Resonances({ machine, survey }: { machine: MachineView; survey: SurveyJson }): ReactNode {
  const { show } = useUnits();
  const [savedAs, setSavedAs] = useState<number>();
  const { comparisons, verdict, offer } = survey;
  const isRig = machine.kind === "drill";
  const crossings = comparisons.reduce((total, one) => total + (one.mode === null ? 0 : one.crossings), 0);
  const model = (measured: number, rpm: number): string => `${show(rpm, "rpm")} (${showChange(measured, rpm)})`;

  return (
    <section aria-label="Resonances" className="panel flex flex-col gap-3 py-4">
      <h2 className="caption px-4">Resonances</h2>
      {comparisons.length > 0 && (
        <Table
          label="Measured and predicted"
          headings={["At", "Measured", "Predicted", ...(offer ? ["Corrected"] : []), "Peak", "Seen"]}
        >
          {comparisons.map(({ rpm, load, rods, depth, isOnWall, mode, predictedRpm, correctedRpm, ...seen }) => (
            <tr key={[rods, depth, load, rpm].join()}>
              <td>
                {isRig
                  ? `${counted(rods, "rod")}${depth === undefined ? "" : `, depth ${show(depth, "m")}`}, feed ${show(load, "N")}`
                  : `rim ${show(load, "K")} above the air`}
              </td>
              <td className="font-semibold whitespace-nowrap">{show(rpm, "rpm")}</td>
              <td>
                {mode === null ? "not a critical speed" : predictedRpm === null ? "bowed" : model(rpm, predictedRpm)}
                {mode !== null &&
                  (isRig
                    ? `, ${modeWords({ mode, place: isOnWall ? "above-deck" : undefined })}`
                    : `, ${mode} nodal diameters`)}
              </td>
              {offer && <td>{correctedRpm === null ? "–" : model(rpm, correctedRpm)}</td>}
              <td className="whitespace-nowrap">{show(seen.vibration, "mm/s")}</td>
              <td>
                {counted(seen.crossings, "time")}, last {showMoment(seen.lastSeen)}
              </td>
            </tr>
          ))}
        </Table>
      )}
      <div className="flex max-w-3xl flex-col gap-3 px-4">
        <Saved version={savedAs} />
        <p>{(isRig ? FOR_A_RIG : FOR_A_SAW)[verdict]}</p>
        {offer && crossings === 1 && (
          <p className="font-medium">
            This rests on one pass through the peak. A second, at another feed or rod count, would confirm it.
          </p>
        )}
        {offer && offer.version !== (savedAs ?? 0) - 1 && (
          <OfferedChange machine={machine.id} offer={offer} onSaved={setSavedAs} />
        )}
      </div>
    </section>
  );
}

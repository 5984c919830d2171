// The dialog that leads through a calibration, one measurement a step.

import { explain, post } from "./api.js";
import { byId, find, html, setText } from "./dom.js";

/** @import {CalibrationOutcome} from "./types.js" */

const STEPS = [
  {
    title: "Measure the device",
    help:
      "Stand the robot still in a quiet room, 1 m or more from walls and furniture. It plays test sounds for about " +
      "20 s. A new calibration starts a new survey; the present one is kept.",
    needsWall: false,
  },
  {
    title: "Measure a wall",
    help:
      "Optional: this finds the range offset. Face a bare wall about 1 m away, and measure with a tape from midway " +
      "between the speaker and the microphone.",
    needsWall: true,
  },
  {
    title: "Measure it from farther away",
    help: "Optional: this finds the speed of sound. Move at least 1 m farther from the wall, and measure again.",
    needsWall: true,
  },
];

const KEEP_QUIET = "Measuring. Keep quiet and still…";

const dialog = find("calibration-dialog", HTMLDialogElement);
const distance = find("distance", HTMLInputElement);
const measureButton = find("calibration-measure", HTMLButtonElement);
const nextButton = find("calibration-next", HTMLButtonElement);

let step = 0;
let measuring = false;

/** Gives the dialog's controls their jobs. */
export function startCalibration() {
  byId("calibrate").addEventListener("click", () => {
    dialog.showModal();
    if (!measuring) {
      showStep(0);
    }
  });
  byId("calibration-close").addEventListener("click", () => dialog.close());
  nextButton.addEventListener("click", () => (step + 1 < STEPS.length ? showStep(step + 1) : dialog.close()));
  byId("calibration-form").addEventListener("submit", (submission) => {
    submission.preventDefault();
    measure();
  });
}

/** @param {{progress: string | null}} news what the running measurement is at */
export function showCalibrationProgress({ progress }) {
  if (measuring && progress) {
    byId("calibration-result").replaceChildren(KEEP_QUIET, html("p", "quiet", progress));
  }
}

/** @param {number} index */
function showStep(index) {
  step = index;
  const { title, help, needsWall } = STEPS[step];
  setText("calibration-step", `Calibration · step ${step + 1} of ${STEPS.length}`);
  setText("calibration-title", title);
  setText("calibration-help", help);
  byId("distance-field").hidden = distance.disabled = !needsWall;
  distance.value = "";
  byId("calibration-result").replaceChildren();
  offer({ measured: false });
  byId("calibration-title").focus();
}

/** Runs this step's measurement and shows its verdict. */
async function measure() {
  setMeasuring(true);
  byId("calibration-result").replaceChildren(KEEP_QUIET);
  const body = STEPS[step].needsWall ? { wall_distance_m: distance.valueAsNumber } : undefined;
  /** @type {CalibrationOutcome} */
  const { ok, verdict, findings } = await post("calibration", body).then(
    (answer) => answer.outcome,
    (failure) => ({ ok: false, verdict: explain(failure), findings: [] }),
  );
  byId("calibration-result").replaceChildren(
    html("p", ok ? "good" : "bad", verdict),
    html("ul", "quiet", ...findings.map((finding) => html("li", "", finding))),
  );
  setMeasuring(false);
  offer({ measured: ok });
  (ok ? nextButton : measureButton).focus();
}

/** @param {boolean} busy */
function setMeasuring(busy) {
  measuring = measureButton.disabled = nextButton.disabled = busy;
}

/**
 * Stresses the button that leads on.
 * @param {{measured: boolean}} progress
 */
function offer({ measured }) {
  const onward = step + 1 < STEPS.length ? "Next" : "Done";
  setText(nextButton.id, measured ? onward : "Skip", measured ? "primary" : "");
  setText(measureButton.id, measured ? "Repeat" : "Measure", measured ? "" : "primary");
}

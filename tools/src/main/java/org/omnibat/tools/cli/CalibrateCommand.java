package org.omnibat.tools.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.Settings;
import org.omnibat.device.DeviceException;
import org.omnibat.device.audio.SoundCard;
import org.omnibat.device.calibration.CalibrationReport;
import org.omnibat.device.calibration.Calibrator;
import org.omnibat.device.gpio.Gpio;
import org.omnibat.device.store.StateFolder;
import org.omnibat.tools.remote.RunningService;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "calibrate",
        description = {
            "Measure this speaker and microphone, and store the result for the service.",
            "Stand the robot still in a quiet room, 1 m or more from walls. While the service runs, it does the work."
        },
        footer = {
            "%nExamples:",
            "  omnibat calibrate                measure the device; it needs no set-up",
            "  omnibat calibrate --wall 1.000   facing a wall, find the range offset",
            "  omnibat calibrate --wall 2.015   from further away, the speed of sound too"
        })
final class CalibrateCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Mixin
    private SettingsOption config;

    @Option(
            names = "--wall",
            converter = Quantities.Length.class,
            paramLabel = "METRES",
            description = "The distance to the wall ahead, by tape, from midway between speaker and microphone.")
    private @Nullable Double wallMetres;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException {
        if (wallMetres != null) {
            Calibrator.requireUsableWall(wallMetres);
        }
        Settings settings = config.read();
        Optional<RunningService> service = RunningService.find(settings.http());
        JsonNode report = service.isPresent() ? through(service.get()) : onTheCard(settings);
        boolean ok = report.path("ok").asBoolean();
        if (ok || output.json()) {
            output.result(report::toString, () -> text(report));
        }
        if (!ok) {
            throw new DeviceException(report.path("verdict").asText());
        }
        return 0;
    }

    private JsonNode through(RunningService service) {
        boolean simulated = service.status().path("simulated").asBoolean();
        say("calibrating " + (simulated ? "the simulated device of" : "through") + " the service at " + service.url());
        return Progress.during("calibrating", () -> service.calibrate(wallMetres))
                .path("outcome");
    }

    private JsonNode onTheCard(Settings settings) throws IOException {
        try (StateFolder state = StateFolder.claim(settings.stateDir());
                Gpio amplifier = Gpio.open(settings.gpio(), () -> {}, () -> {});
                SoundCard card = SoundCard.open(
                        settings.audio().playback(),
                        settings.audio().capture(),
                        settings.audio().rateHz())) {
            CalibrationReport report = new Calibrator(card, settings, this::say)
                    .run(state.calibration(this::say).orElse(null), wallMetres);
            if (report.calibration() != null) {
                state.store(report.calibration());
            }
            return report.toJson();
        }
    }

    private void say(String progress) {
        command.commandLine().getErr().println("omnibat: " + progress);
    }

    private static String text(JsonNode report) {
        StringBuilder text = new StringBuilder();
        report.path("findings").forEach(finding -> text.append(finding.asText()).append('\n'));
        return text.append(report.path("verdict").asText()).toString();
    }
}

package org.omnibat.tools.doctor;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.InputException;
import org.omnibat.config.Settings;
import org.omnibat.device.DeviceException;
import org.omnibat.device.audio.AudioDevices;
import org.omnibat.device.audio.SoundCard;
import org.omnibat.device.calibration.Calibration;
import org.omnibat.device.calibration.CalibrationFile;
import org.omnibat.device.calibration.TestPing;
import org.omnibat.device.gpio.Gpio;
import org.omnibat.device.http.WebServer;
import org.omnibat.device.pipeline.AirTemperature;
import org.omnibat.tools.remote.RunningService;

/** Checks a set-up, going on past whatever is wrong. It changes no file. One instance makes one examination. */
public final class Doctor {
    public static final String SETTINGS = "settings";

    private static final String SERVICE = "service";
    private static final String CALIBRATION = "calibration";
    private static final String GPIO = "GPIO";
    private static final String TEST_PING = "test ping";

    private final List<Finding> findings = new ArrayList<>();

    /** Examines the settings that {@code reader} gives, which the findings call {@code source}, and all they name. */
    public Checkup examine(String source, Supplier<Settings> reader) {
        attempt(SETTINGS, reader).ifPresent(settings -> {
            attempt(SETTINGS, () -> servable(settings, source)).ifPresent(findings::add);
            AirTemperature.of(settings.survey())
                    .warning()
                    .ifPresent(doubt -> findings.add(Finding.mend(SETTINGS, doubt.text())));
            attempt(SERVICE, () -> RunningService.find(settings.http()))
                    .flatMap(found -> found)
                    .ifPresentOrElse(service -> askTheService(service, settings), () -> tryItHere(settings));
        });
        return new Checkup(AudioDevices.list(), findings);
    }

    private static Finding servable(Settings settings, String source) {
        WebServer.check(settings.http());
        return Finding.ok(SETTINGS, source);
    }

    /** It holds the card and the pins, and what counts is its own permissions, not this user's. */
    private void askTheService(RunningService service, Settings settings) {
        JsonNode status = service.status();
        String state = status.path("state").asText();
        findings.add(
                status.hasNonNull("problem")
                        ? Finding.mend(SERVICE, status.get("problem").asText())
                        : Finding.ok(
                                SERVICE,
                                state + " at " + service.url() + ", recording "
                                        + status.path("survey").asText()));
        status.path("warnings")
                .forEach(warning ->
                        findings.add(Finding.mend(SERVICE, warning.path("text").asText())));
        if (status.path("simulated").asBoolean()) {
            findings.add(Finding.note(SERVICE, "its device is simulated; stop it to check the real one"));
        }
        findings.add(status.path("calibrated").asBoolean() ? calibration(true) : whyUncalibrated(settings));
        findings.add(pins(settings, "held by the service"));
        if (state.equals("ready")) {
            attempt(TEST_PING, service::testPing)
                    .ifPresent(ping -> add(new TestPing(
                            ping.path("ok").asBoolean(), ping.path("verdict").asText())));
        } else {
            findings.add(Finding.note(TEST_PING, "not tried, since the service's state is " + state));
        }
    }

    private void tryItHere(Settings settings) {
        findings.add(Finding.note(SERVICE, "not running; if it should be, `journalctl -u omnibat` says why"));
        findings.add(Permissions.ofStateFolder(settings.stateDir()));
        findings.add(Permissions.ofDevices(Path.of("/dev/snd"), "pcm*"));
        if (!settings.gpio().pins().isEmpty()) {
            findings.add(Permissions.ofDevices(Path.of("/dev"), "gpiochip*"));
        }
        Optional<Optional<Calibration>> stored =
                attempt(CALIBRATION, () -> CalibrationFile.readFrom(settings.stateDir()));
        stored.ifPresent(found -> findings.add(calibration(found.isPresent())));

        // The pins stay open during the ping, because one of them may power the amplifier.
        Optional<Gpio> pins = attempt(GPIO, () -> Gpio.open(settings.gpio(), () -> {}, () -> {}));
        pins.ifPresent(open -> findings.add(pins(settings, "can be used")));
        attempt(TEST_PING, () -> ping(settings, stored.flatMap(found -> found).orElse(null)))
                .ifPresent(this::add);
        pins.ifPresent(Gpio::close);
    }

    private TestPing ping(Settings settings, @Nullable Calibration calibration) {
        Settings.Audio audio = settings.audio();
        try (SoundCard card = SoundCard.open(audio.playback(), audio.capture(), audio.rateHz())) {
            card.warnings().forEach(warning -> findings.add(Finding.mend("sound card", warning.text())));
            return TestPing.run(card, settings, calibration);
        }
    }

    private void add(TestPing ping) {
        findings.add(ping.ok() ? Finding.ok(TEST_PING, ping.verdict()) : Finding.mend(TEST_PING, ping.verdict()));
    }

    private static Finding calibration(boolean stored) {
        return stored
                ? Finding.ok(CALIBRATION, "stored")
                : Finding.note(CALIBRATION, "none yet; `omnibat calibrate` makes ranges better");
    }

    private static Finding whyUncalibrated(Settings settings) {
        try {
            CalibrationFile.readFrom(settings.stateDir());
            return calibration(false);
        } catch (InputException damaged) {
            return Finding.mend(CALIBRATION, "the service runs uncalibrated: " + damaged.getMessage());
        }
    }

    private static Finding pins(Settings settings, String condition) {
        List<Integer> pins = settings.gpio().pins();
        return Finding.ok(GPIO, pins.isEmpty() ? "no pins are set" : "pins " + pins + " " + condition);
    }

    /** The step's result, or empty when it failed, which is then a finding. */
    private <T> Optional<T> attempt(String subject, Supplier<T> step) {
        try {
            return Optional.of(step.get());
        } catch (InputException | DeviceException | IllegalArgumentException e) {
            findings.add(Finding.mend(subject, String.valueOf(e.getMessage())));
            return Optional.empty();
        }
    }
}

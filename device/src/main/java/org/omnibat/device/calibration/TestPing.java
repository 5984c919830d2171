package org.omnibat.device.calibration;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.Settings;
import org.omnibat.device.audio.Sonar;
import org.omnibat.device.pipeline.PipelineSetup;
import org.omnibat.dsp.Echo;
import org.omnibat.dsp.EchoFinder;
import org.omnibat.dsp.EchoOptions;
import org.omnibat.dsp.Flaw;
import org.omnibat.dsp.PingEchoes;
import org.omnibat.dsp.Sound;

/**
 * Whether a ping, played as the service would play it, comes back well and needs no mending. Nothing is stored.
 *
 * @param verdict what was heard or, when it is not ok, the cause and the cure
 */
public record TestPing(boolean ok, String verdict) {
    /** One lost buffer should not condemn a device. */
    private static final int TRIES = 3;

    /** A sample this near full scale has been clipped. */
    private static final double CLIPPED_PEAK = 0.99;

    public static TestPing run(Sonar sonar, Settings settings, @Nullable Calibration calibration) {
        Sound probe = Probe.of(settings, calibration).render(sonar.rate());
        EchoOptions plain = PipelineSetup.of(probe, settings.survey()).echoOptions();
        EchoOptions options = calibration == null ? plain : calibration.applyTo(plain);
        EchoFinder finder = new EchoFinder(probe, options);
        TestPing result = once(sonar, probe, finder);
        for (int tries = 1; tries < TRIES && !result.ok; tries++) {
            result = once(sonar, probe, finder);
        }
        return result;
    }

    public ObjectNode toJson() {
        return JsonNodeFactory.instance.objectNode().put("ok", ok).put("verdict", verdict);
    }

    private static TestPing once(Sonar sonar, Sound probe, EchoFinder finder) {
        Sound recording = sonar.playAndWait(probe, Sonar.MAX_LATENCY_SECONDS).recording();
        double peak = Arrays.stream(recording.channels())
                .mapToDouble(Link::peakOf)
                .max()
                .orElse(0);
        if (peak >= CLIPPED_PEAK) {
            return new TestPing(
                    false, "the recording clips; lower the microphone's gain in alsamixer, or run `omnibat calibrate`");
        }
        PingEchoes heard = finder.listen(recording);
        if (!heard.usable()) {
            return new TestPing(false, heard.problem() + "; " + Wording.MAKE_IT_HEARD);
        }
        if (!heard.flaws().isEmpty()) {
            return new TestPing(
                    false, heard.flaws().stream().map(Flaw::describe).collect(Collectors.joining(". Also, ")));
        }
        String clearest = heard.echoes().stream()
                .max(Comparator.comparingDouble(Echo::salience))
                .map(echo -> String.format(Locale.ROOT, "the clearest echo is from %.2f m", echo.range()))
                .orElse("nothing echoes");
        return new TestPing(
                true,
                String.format(
                        Locale.ROOT,
                        "heard with a peak of %.0f dB of full scale; %s",
                        20 * Math.log10(peak),
                        clearest));
    }
}

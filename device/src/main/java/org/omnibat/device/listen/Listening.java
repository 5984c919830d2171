package org.omnibat.device.listen;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.omnibat.config.SurveySettings;
import org.omnibat.device.audio.Sonar;
import org.omnibat.device.calibration.Probe;
import org.omnibat.device.calibration.Soundcheck;
import org.omnibat.device.pipeline.PipelineSetup;
import org.omnibat.device.service.Pinger;
import org.omnibat.dsp.EchoFinder;
import org.omnibat.dsp.EchoProfile;
import org.omnibat.dsp.PingEchoes;
import org.omnibat.dsp.Sound;
import org.omnibat.dsp.Sweep;
import org.omnibat.slam.Warning;

/** Pings with a device of which nothing is known, one ping after another, with no service around it. */
public final class Listening {
    private static final PingEchoes NO_ECHOES = new PingEchoes(List.of(), EchoProfile.EMPTY, null);

    /** Of the peak: 80 dB down, which any microphone's noise or any room's echo exceeds. */
    private static final double SILENT_SHARE = 1e-4;

    /** Longer than a resampler rings, and shorter than the delay of the nearest surface that is listed. */
    private static final double RINGING_SECONDS = 0.001;

    private final Sound probe;
    private final Pinger pinger;
    private final EchoFinder finder;
    private final Watch watch;
    private int pings;

    /** One ping, with the recording that its echoes came from. */
    public record Heard(String id, Sound recording, PingEchoes echoes) {}

    private Listening(Sonar sonar, Probe played, SurveySettings settings, Consumer<String> warnings) {
        probe = played.render(sonar.rate());
        PipelineSetup setup = PipelineSetup.of(probe, settings);
        setup.warnings().stream().map(Warning::text).forEach(warnings);
        pinger = new Pinger(sonar, played, setup);
        finder = new EchoFinder(probe, setup.echoOptions());
        watch = new Watch(warnings);
    }

    /**
     * Finds a level, which takes a few seconds.
     *
     * @param warnings told each thing that spoils the echoes, with its cure, once
     * @throws org.omnibat.device.DeviceException when the microphone does not hear the speaker
     */
    public static Listening start(Sonar sonar, SurveySettings settings, Consumer<String> warnings) {
        Soundcheck.Result checked = new Soundcheck(sonar, Sweep.DEFAULT).run();
        checked.cautions().forEach(warnings);
        return new Listening(sonar, new Probe(Sweep.DEFAULT, checked.level()), settings, warnings);
    }

    /** What is played. */
    public Sound probe() {
        return probe;
    }

    /** Pings, and returns once the echoes are in. */
    public Heard next() {
        String id = String.format(Locale.ROOT, "ping-%03d", pings++);
        Sound recording = pinger.pingAlone().recording();
        PingEchoes echoes = finder.listen(recording);
        Heard heard = new Heard(id, recording, echoes.usable() && holdsOnlyTheSweep(recording) ? NO_ECHOES : echoes);
        watch.note(heard);
        return heard;
    }

    /** A monitor of the output has no clutter, so the pulse's own ripples would stand out as echoes. */
    private boolean holdsOnlyTheSweep(Sound recording) {
        return Arrays.stream(recording.channels())
                .allMatch(samples -> soundingSamples(samples) / recording.rate() < probe.seconds() + RINGING_SECONDS);
    }

    /** From the first sample that is not silent to the last. */
    private static int soundingSamples(float[] samples) {
        double peak = IntStream.range(0, samples.length)
                .mapToDouble(i -> Math.abs(samples[i]))
                .max()
                .orElse(0);
        IntSummaryStatistics sounding = IntStream.range(0, samples.length)
                .filter(i -> Math.abs(samples[i]) > SILENT_SHARE * peak)
                .summaryStatistics();
        return sounding.getCount() == 0 ? 0 : sounding.getMax() - sounding.getMin();
    }
}

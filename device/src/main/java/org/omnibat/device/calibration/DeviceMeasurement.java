package org.omnibat.device.calibration;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.omnibat.config.Settings;
import org.omnibat.device.audio.Sonar;
import org.omnibat.dsp.Flaw;
import org.omnibat.dsp.Sound;
import org.omnibat.dsp.internal.calibration.GainCheck;
import org.omnibat.dsp.internal.calibration.Response;
import org.omnibat.dsp.internal.calibration.Spectra;
import org.omnibat.dsp.internal.calibration.Statistics;
import org.omnibat.dsp.internal.calibration.TestSweep;
import org.omnibat.dsp.internal.signal.Band;

/** The part of calibration that needs no set-up. */
final class DeviceMeasurement {
    /** 3 dB below full scale, which resampling in the sound system may overshoot. */
    private static final double LOUDEST_LEVEL = 0.7;

    private static final int REPEATS = 7;

    /** A still device repeats its gain within this share, about 1 dB. */
    private static final double SAME_GAIN = 0.12;

    /** A direct sound that has sunk to this share of its first strength, by 3 dB, is being cancelled. */
    private static final double FADED_SHARE = 0.7;

    /** An echo this far above the noise, in amplitude, is seldom missed or mimicked. */
    private static final double CLEAR_ECHO_OVER_NOISE = 3;

    /** The share of the amplitude that a hard wall gives back. */
    private static final double HARD_WALL = 0.8;

    /** A speaker is no point: nearer than this, the direct sound gets no stronger. */
    private static final double LEAST_SPACING_METRES = 0.02;

    /** No room is mapped from less. */
    private static final double LEAST_RANGE_METRES = 1;

    /** Echoes are sought no further, however low the noise. */
    static final double MOST_RANGE_METRES = 12.9;

    record Result(Calibration calibration, LevelSearch.Limit limit, List<Flaw> flaws) {}

    private final Sonar sonar;
    private final Settings settings;
    private final Consumer<String> progress;
    private final Band band;
    private final TestSweep sweep;

    DeviceMeasurement(Sonar sonar, Settings settings, Consumer<String> progress) {
        this.sonar = sonar;
        this.settings = settings;
        this.progress = progress;
        this.band = new Band(settings.probe().lowHz(), Math.min(settings.probe().highHz(), sonar.rate() / 2));
        this.sweep = new TestSweep(band, sonar.rate());
    }

    Result run() {
        double loudest = Objects.requireNonNullElse(settings.audio().chosenLevel(), LOUDEST_LEVEL);

        progress.accept("finding the microphone and comparing the clocks");
        Link link = Link.establish(sonar, sweep, settings.survey().channel(), loudest);

        progress.accept("looking for faults in the wiring and the sound system");
        Screening screening = new Screening(link, settings);
        screening.requireOnePathAt(link.level());
        progress.accept("listening to the noise");
        float[] silence = link.record(Sound.mono(new float[sweep.probe(loudest).frames()], sonar.rate()));
        double noiseAtFullLevel =
                sweep.responseIn(silence, 1, link.clockRatio()).noise();

        progress.accept("looking for automatic gain");
        requireFixedGain(link, loudest);

        progress.accept("finding the level");
        LevelSearch.Result clean = new LevelSearch(link, noiseAtFullLevel).upTo(loudest);

        progress.accept("measuring the response and the latency");
        List<Response> repeats = Stream.generate(() -> link.hear(clean.level()).response())
                .limit(REPEATS)
                .toList();
        Response typical = Statistics.median(repeats, Response::gain);
        requireSteady(repeats, typical, link);
        Band usable = Spectra.usablePart(band, typical.ownPart());
        double range = expectedRange(typical.gain() * clean.level() / noiseAtFullLevel, usable);

        double[] latencies = repeats.stream()
                .mapToDouble(each -> each.directSeconds() - TestSweep.LEAD_SECONDS)
                .toArray();
        Calibration calibration = new Calibration(
                link.channel(),
                clean.level(),
                usable.lowHertz(),
                usable.highHertz(),
                Math.max(0, Statistics.mean(latencies)),
                Statistics.standardDeviation(latencies),
                link.clockRatio(),
                Spectra.decibelsIn(usable, silence, sonar.rate()),
                range,
                typical.ownPart(),
                null);
        return new Result(calibration, clean.limit(), screening.flawsAt(clean.level()));
    }

    private void requireFixedGain(Link link, double level) {
        GainCheck check = new GainCheck(
                sweep, Spectra.usablePart(band, link.hear(level).response().ownPart()));
        // Asked twice, since a lost buffer or a passer-by can also move the pilot.
        if (Stream.generate(() -> link.record(check.probe(level)))
                .limit(2)
                .allMatch(heard -> check.gainMoved(heard, link.clockRatio()))) {
            throw new Failure("the microphone has automatic gain, which bends the echoes; turn off \"Auto Gain"
                    + " Control\", AGC or ALC in alsamixer (F5 shows every control), or use a card without it");
        }
    }

    private static void requireSteady(List<Response> repeats, Response typical, Link link) {
        if (typical.gain() < FADED_SHARE * link.firstGain()) {
            throw new Failure("the sweep fades as it is repeated, so something cancels it; turn off echo cancellation"
                    + " and noise suppression in the card and the sound server, or use a plain card");
        }
        long alike = repeats.stream()
                .filter(each -> Math.abs(each.gain() / typical.gain() - 1) < SAME_GAIN)
                .count();
        if (alike <= repeats.size() / 2) {
            throw new Failure(Wording.UNSTEADY);
        }
    }

    /** Sound falls with its path, so a wall at r is weaker than the direct sound by the spacing over 2r. */
    private double expectedRange(double directOverNoise, Band usable) {
        double spacing = Math.max(settings.survey().speakerMicDistanceMetres(), LEAST_SPACING_METRES);
        double advantage = sweep.advantageOf(usable, settings.probe().seconds());
        double metres = HARD_WALL * spacing * directOverNoise * advantage / (2 * CLEAR_ECHO_OVER_NOISE);
        if (!(metres >= LEAST_RANGE_METRES)) {
            throw new Failure("noise would hide even a wall 1 m away; " + Wording.MORE_RANGE);
        }
        return Math.min(metres, MOST_RANGE_METRES);
    }
}

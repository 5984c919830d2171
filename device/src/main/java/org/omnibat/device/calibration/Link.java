package org.omnibat.device.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.omnibat.device.audio.Sonar;
import org.omnibat.dsp.Sound;
import org.omnibat.dsp.internal.calibration.ClockCheck;
import org.omnibat.dsp.internal.calibration.Response;
import org.omnibat.dsp.internal.calibration.TestSweep;
import org.omnibat.dsp.internal.signal.Samples;

/**
 * The way from the speaker to the microphone, once its channel and clock are known.
 *
 * @param level a quiet level at which the sweep is heard
 * @param firstGain the direct sound's gain at the very first hearing, before a canceller could learn it
 * @param listenSeconds how long after a probe's end it has surely been heard
 */
record Link(
        Sonar sonar,
        TestSweep sweep,
        int channel,
        double clockRatio,
        double level,
        double firstGain,
        double listenSeconds) {
    private static final double FIRST_LEVEL = 0.1;
    private static final int MOST_TRIES = 5;

    /** Two readings agree within this share. One lost sample in either would part them by 40 ppm. */
    private static final double SAME_CLOCK = 20e-6;

    /** Crystals differ by up to 1,000 ppm. Beyond this share it is another rate altogether. */
    private static final double WORST_CLOCK = 0.005;

    /** The system's clock times a card to about 1%; the nearest wrong rate, 44.1 for 48 kHz, is 8% off. */
    private static final double WORST_PACE = 0.05;

    /** Covers jitter, and lets the room fall quiet before the next probe. */
    private static final double SETTLE_SECONDS = 0.25;

    private static final String MEND_THE_RATE =
            "set audio.rate_hz to a rate that it really has, or mend the codec's clock in its overlay";

    /** One sweep as it was heard. {@code peak} is the largest sample, where 1 is full scale. */
    record Hearing(Response response, double peak) {}

    /** Plays pairs of sweeps, quietly at first, until two of them agree on the clock. */
    static Link establish(Sonar sonar, TestSweep sweep, @Nullable Integer chosenChannel, double loudest) {
        ClockCheck check = new ClockCheck(sweep);
        List<Link> heard = new ArrayList<>();
        double level = Math.min(FIRST_LEVEL, loudest);
        for (int tries = 0; tries < MOST_TRIES; tries++) {
            Sound recording = sonar.playAndWait(check.probe(level), Sonar.MAX_LATENCY_SECONDS)
                    .recording();
            Optional<ClockCheck.Reading> reading = read(sweep, check, recording, chosenChannel);
            if (reading.isEmpty()) {
                level = Math.min(2 * level, loudest);
                continue;
            }
            Link link = of(sonar, sweep, reading.get(), recording, level);
            if (heard.stream().anyMatch(earlier -> Math.abs(earlier.clockRatio - link.clockRatio) < SAME_CLOCK)) {
                link.requireStatedRate();
                return new Link(
                        sonar, sweep, link.channel, link.clockRatio, level, heard.get(0).firstGain, link.listenSeconds);
            }
            heard.add(link);
        }
        throw new Failure(heard.size() < 2 ? unheard(chosenChannel) : Wording.UNSTEADY);
    }

    /** The microphone's channel of a recording of this probe. */
    float[] record(Sound probe) {
        return sonar.playAndWait(probe, listenSeconds).recording().channels()[channel];
    }

    Hearing hear(double level) {
        float[] samples = record(sweep.probe(level));
        return new Hearing(sweep.responseIn(samples, level, clockRatio), peakOf(samples));
    }

    static double peakOf(float[] samples) {
        return Samples.largestMagnitude(samples, 0, samples.length);
    }

    private static Optional<ClockCheck.Reading> read(
            TestSweep sweep, ClockCheck check, Sound recording, @Nullable Integer chosen) {
        List<Integer> wired = sweep.wiredCopiesIn(recording);
        return IntStream.range(0, recording.channels().length)
                .filter(channel -> chosen == null ? !wired.contains(channel) : chosen == channel)
                .mapToObj(channel -> check.read(recording, channel))
                .flatMap(Optional::stream)
                .max(Comparator.comparingDouble(ClockCheck.Reading::loudness));
    }

    private static Link of(Sonar sonar, TestSweep sweep, ClockCheck.Reading reading, Sound recording, double level) {
        Response response = sweep.responseIn(recording.channels()[reading.channel()], level, reading.clockRatio());
        double listenSeconds = ClockCheck.latencySeconds(response) + SETTLE_SECONDS;
        return new Link(sonar, sweep, reading.channel(), reading.clockRatio(), level, response.gain(), listenSeconds);
    }

    private void requireStatedRate() {
        double askedKilohertz = sonar.rate() / 1e3;
        if (Math.abs(sonar.measuredRate() / sonar.rate() - 1) > WORST_PACE) {
            throw new Failure(String.format(
                    Locale.ROOT,
                    "the card runs at about %.0f kHz when asked for %.1f; %s",
                    sonar.measuredRate() / 1e3,
                    askedKilohertz,
                    MEND_THE_RATE));
        }
        if (Math.abs(clockRatio - 1) > WORST_CLOCK) {
            throw new Failure(String.format(
                    Locale.ROOT,
                    "asked for %.1f kHz, the card records at %.1f kHz or else plays at %.1f kHz; %s",
                    askedKilohertz,
                    askedKilohertz * clockRatio,
                    askedKilohertz / clockRatio,
                    MEND_THE_RATE));
        }
    }

    private static String unheard(@Nullable Integer chosenChannel) {
        String where =
                chosenChannel == null ? "" : " on audio.channel = " + chosenChannel + ", which is best left unset";
        return "the microphone does not hear the speaker" + where + "; " + Wording.MAKE_IT_HEARD;
    }
}

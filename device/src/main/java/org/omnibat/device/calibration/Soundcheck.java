package org.omnibat.device.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.omnibat.device.DeviceException;
import org.omnibat.device.audio.Sonar;
import org.omnibat.dsp.Sound;
import org.omnibat.dsp.Sweep;
import org.omnibat.dsp.internal.calibration.GainCheck;
import org.omnibat.dsp.internal.calibration.Response;
import org.omnibat.dsp.internal.calibration.Spectra;
import org.omnibat.dsp.internal.calibration.TestSweep;
import org.omnibat.dsp.internal.signal.Band;
import org.omnibat.dsp.internal.signal.Samples;

/**
 * A few seconds' check of a computer's own speaker and microphone. Someone sits beside it, perhaps in headphones, so it
 * starts quietly, stays quiet until it clearly hears itself, and grows no louder than it needs to.
 */
public final class Soundcheck {
    /** What to switch off when something takes the sweep out of the microphone. */
    public static final String STOP_CANCELLING = "switch off echo cancellation and noise suppression in the sound"
            + " settings (voice isolation, audio enhancements, or an echo-cancel input)";

    /** As shares of full scale: 40 dB down at first, and 22 dB down at most while little or nothing is heard. */
    private static final double FIRST_LEVEL = 0.01;

    private static final double MOST_BLIND_LEVEL = 0.08;
    private static final double MOST_LEVEL = 0.32;

    /** A doubling from a higher peak could clip, once a near wall adds its echo. */
    private static final double HIGHEST_PEAK = 0.3;

    /** In amplitude over the noise. Noise alone reaches 4; the second shows walls at 0.5 m, and the third at 5 m. */
    private static final double HEARD = 8;

    private static final double USABLE = 100;
    private static final double AMPLE = 1000;

    /** A sweep that keeps less than this share of its best gain is being eaten. */
    private static final double FADED_SHARE = 0.5;

    /** Covers the latency's jitter. */
    private static final double SETTLE_SECONDS = 0.2;

    private final Sonar sonar;
    private final Band band;
    private final TestSweep sweep;
    private double listenSeconds = Sonar.MAX_LATENCY_SECONDS;

    /**
     * The outcome for a device that can be used.
     *
     * @param cautions what spoils its echoes, each with the cure
     */
    public record Result(double level, List<String> cautions) {}

    private record Hearing(double level, int channel, Response response, double clarity, double peak) {}

    public Soundcheck(Sonar sonar, Sweep played) {
        this.sonar = sonar;
        this.band = new Band(played.startHertz(), played.endHertz());
        this.sweep = new TestSweep(band, sonar.rate());
    }

    /**
     * Plays the check's sounds.
     *
     * @throws DeviceException when the microphone does not hear the speaker well enough, with the cause and the cure
     */
    public Result run() {
        Hearing hearing = hear(FIRST_LEVEL);
        double bestGain = 0;
        while (true) {
            bestGain = hearing.clarity() > HEARD
                    ? Math.max(bestGain, hearing.response().gain())
                    : bestGain;
            if (!needsMore(hearing)) {
                break;
            }
            hearing = hear(2 * hearing.level());
        }
        boolean faded = hearing.response().gain() < FADED_SHARE * bestGain;
        requireUsable(hearing, faded);
        List<String> cautions = new ArrayList<>();
        if (gainMoves(hearing)) {
            cautions.add("automatic gain is bending the echoes; switch off the microphone's automatic gain or"
                    + " \"adjust volume automatically\" in the sound settings, or AGC in alsamixer");
        } else if (faded) {
            cautions.add("something is eating the sweep; " + STOP_CANCELLING);
        }
        return new Result(hearing.level(), cautions);
    }

    private static boolean needsMore(Hearing hearing) {
        boolean promising = hearing.clarity() * MOST_LEVEL / hearing.level() >= USABLE;
        boolean nearClipping = hearing.clarity() > HEARD && hearing.peak() > HIGHEST_PEAK;
        return hearing.clarity() < AMPLE
                && !nearClipping
                && hearing.level() < (promising ? MOST_LEVEL : MOST_BLIND_LEVEL);
    }

    private static void requireUsable(Hearing hearing, boolean faded) {
        if (hearing.peak() == 0) {
            throw new DeviceException("the microphone delivers only silence; unmute it, and allow this terminal to use"
                    + " it in the system's privacy settings");
        }
        if (hearing.clarity() >= USABLE) {
            return;
        }
        if (faded) {
            throw new DeviceException("the sweep was heard at first and then faded away; " + STOP_CANCELLING);
        }
        if (hearing.peak() > HIGHEST_PEAK) {
            throw new DeviceException(
                    "loud noise drowns the sweep; find a quieter place, or lower the microphone's volume");
        }
        throw new DeviceException(
                hearing.clarity() > HEARD
                        ? "the sweep is heard only faintly; if headphones are in, unplug them, or else raise the volume"
                        : "the microphone works but hears nothing of the sweep; unplug any headphones, unmute the"
                                + " speaker and raise its volume, and " + STOP_CANCELLING);
    }

    private Hearing hear(double level) {
        Sound recording = sonar.playAndWait(sweep.probe(level), listenSeconds).recording();
        List<Integer> wired = sweep.wiredCopiesIn(recording);
        Hearing best = IntStream.range(0, recording.channels().length)
                .filter(channel -> !wired.contains(channel))
                .mapToObj(channel -> {
                    float[] samples = recording.channels()[channel];
                    Response response = sweep.responseIn(samples, level, 1);
                    double clarity = response.gain() / (response.noise() + Float.MIN_NORMAL);
                    return new Hearing(level, channel, response, clarity, swing(samples));
                })
                .max(Comparator.comparingDouble(Hearing::clarity))
                .orElseThrow();
        listenSeconds = best.clarity() > HEARD
                ? Math.max(0, best.response().directSeconds() - TestSweep.LEAD_SECONDS) + SETTLE_SECONDS
                : Sonar.MAX_LATENCY_SECONDS;
        return best;
    }

    /** The largest sample, whatever the offset. */
    private static double swing(float[] samples) {
        return (Samples.highest(samples, 0, samples.length) - Samples.lowest(samples, 0, samples.length)) / 2;
    }

    private boolean gainMoves(Hearing hearing) {
        GainCheck check =
                new GainCheck(sweep, Spectra.usablePart(band, hearing.response().ownPart()));
        // Asked twice, since a lost buffer or a moving hand can also move the pilot.
        return Stream.generate(() -> sonar.playAndWait(check.probe(hearing.level()), listenSeconds))
                .limit(2)
                .allMatch(take -> check.gainMoved(take.recording().channels()[hearing.channel()], 1));
    }
}

package org.omnibat.device.listen;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.omnibat.device.calibration.Soundcheck;
import org.omnibat.device.pipeline.FlawLog;
import org.omnibat.dsp.PingEchoes;

/** Says, once each, what goes wrong with the sound over several pings. */
final class Watch {
    /** So many pings in a row are no accident, such as a hand over the microphone. */
    private static final int RUN = 5;

    /** A sweep has faded when it keeps less than this share of the power that the first ones had: 10 dB. */
    private static final double FADED_SHARE = 0.1;

    private static final String FADED =
            "the sweep has faded away; if the volume is unchanged and no headphones went in, "
                    + Soundcheck.STOP_CANCELLING;
    private static final String NO_ROOM =
            "the sweep is heard, but no room; if a wall is near, unplug any headset, switch off noise suppression,"
                    + " and choose a real microphone as the input, not a monitor or a copy of the output";

    private final Consumer<String> warnings;
    private final FlawLog flaws = new FlawLog();
    private final Set<String> said = new HashSet<>();
    private double firstPower;
    private int fadedPings;
    private int roomlessPings;

    Watch(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    void note(Listening.Heard heard) {
        PingEchoes ping = heard.echoes();
        flaws.add(heard.id(), ping);
        flaws.flaws().forEach(flaw -> say(flaw.describe()));
        double power = power(heard.recording().channels());
        firstPower = firstPower == 0 && ping.usable() ? power : firstPower;
        fadedPings = firstPower == 0 || power < FADED_SHARE * firstPower ? fadedPings + 1 : 0;
        boolean roomless = ping.usable() && Surfaces.nearest(ping).isEmpty();
        roomlessPings = roomless ? roomlessPings + 1 : 0;
        if (fadedPings == RUN) {
            say(FADED);
        } else if (roomlessPings == RUN) {
            say(NO_ROOM);
        }
    }

    private void say(String warning) {
        if (said.add(warning)) {
            warnings.accept(warning);
        }
    }

    /** Of the steps between samples, which an offset or a rumble hardly moves. */
    private static double power(float[][] channels) {
        double sum = 0;
        for (float[] samples : channels) {
            for (int i = 1; i < samples.length; i++) {
                sum += Math.pow(samples[i] - samples[i - 1], 2);
            }
        }
        return sum;
    }
}

package org.omnibat.device.service;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.omnibat.device.store.SurveySetup;
import org.omnibat.dsp.Sound;

/** Makes recordings small enough to keep. */
final class Recordings {
    private Recordings() {}

    /** The part of a recording that lies between two times. */
    static Sound cut(Sound sound, double fromSeconds, double toSeconds) {
        int to = (int) Math.min(sound.frames(), Math.round(toSeconds * sound.rate()));
        int from = (int) Math.max(0, Math.min(to, Math.round(fromSeconds * sound.rate())));
        float[][] channels = Arrays.stream(sound.channels())
                .map(channel -> Arrays.copyOfRange(channel, from, to))
                .toArray(float[][]::new);
        return new Sound(channels, sound.rate());
    }

    /** When the loudest stretch of this length begins. Steps between samples are summed, so an offset is not loud. */
    static double loudestStart(Sound sound, double seconds) {
        int length = (int) (seconds * sound.rate());
        double[] energyUpTo = new double[sound.frames()];
        int start = 0;
        double loudest = 0;
        for (int frame = 1; frame < sound.frames(); frame++) {
            energyUpTo[frame] = energyUpTo[frame - 1];
            for (float[] channel : sound.channels()) {
                energyUpTo[frame] += Math.pow(channel[frame] - channel[frame - 1], 2);
            }
            if (frame >= length && energyUpTo[frame] - energyUpTo[frame - length] > loudest) {
                start = frame - length;
                loudest = energyUpTo[frame] - energyUpTo[start];
            }
        }
        return start / sound.rate();
    }

    /** A channel that the settings name must keep its number. */
    static Sound toKeep(Sound sound, SurveySetup setup) {
        return setup.settings().channel() == null ? withoutIdleChannels(sound) : sound;
    }

    /** A mono microphone arrives as two equal channels, and an I2S one beside a channel of zeros. */
    static Sound withoutIdleChannels(Sound sound) {
        List<float[]> kept = new ArrayList<>();
        float[] zeros = new float[sound.frames()];
        for (float[] channel : sound.channels()) {
            if (!Arrays.equals(channel, zeros) && kept.stream().noneMatch(other -> Arrays.equals(other, channel))) {
                kept.add(channel);
            }
        }
        return kept.isEmpty() ? Sound.mono(zeros, sound.rate()) : new Sound(kept.toArray(float[][]::new), sound.rate());
    }
}

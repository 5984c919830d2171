package org.omnibat.device.listen;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.omnibat.config.SurveySettings;
import org.omnibat.device.DeviceException;
import org.omnibat.device.audio.BoxRoom;
import org.omnibat.device.audio.Sonar;
import org.omnibat.device.audio.Take;
import org.omnibat.dsp.Sound;

/** What someone with a laptop is told, and how loud it gets. */
class ListeningTest {
    private static final double RATE = 48_000;

    private final Laptop laptop = new Laptop();
    private final List<String> warnings = new ArrayList<>();

    private static final class Laptop implements Sonar {
        final List<Double> levels = new ArrayList<>();
        final Random random = new Random(1);
        float[] room = BoxRoom.response(1.2, 1.7, RATE);
        double gain = 1;
        double noise = 3e-4;
        double gainKeptEachPing = 1;
        UnaryOperator<float[]> system = samples -> samples;

        @Override
        public double rate() {
            return RATE;
        }

        @Override
        public CompletableFuture<Take> play(Sound probe, double listenSeconds) {
            float[] played = probe.channels()[0];
            float[] heard = new float[played.length + (int) (listenSeconds * RATE)];
            BoxRoom.filter(played, room, heard, 4000);
            double level = 0;
            for (int i = 0; i < heard.length; i++) {
                heard[i] = (float) (gain * heard[i] + noise * random.nextGaussian());
                level = Math.max(level, i < played.length ? played[i] : 0);
            }
            levels.add(level);
            gain *= gainKeptEachPing;
            return CompletableFuture.completedFuture(new Take(Sound.mono(system.apply(heard), RATE), 0));
        }

        double loudest() {
            return levels.stream().reduce(0.0, Math::max);
        }
    }

    @Test
    void startsQuietlyAndGrowsNoLouderThanItNeeds() {
        Listening listening = start();
        for (int i = 0; i < 6; i++) {
            List<Double> nearest = Surfaces.nearest(listening.next().echoes());
            assertEquals(1.2, nearest.get(0), 0.005);
            assertEquals(1.7, nearest.get(1), 0.005);
        }

        assertEquals(0.01, laptop.levels.get(0), 1e-3);
        assertTrue(laptop.loudest() < 0.1, laptop.levels::toString);
        assertEquals(List.of(), warnings);
    }

    @Test
    void aLoudSpeakerInANoisyRoomStaysBelowClipping() {
        laptop.gain = 20;
        laptop.noise = 0.03;

        start();

        assertTrue(laptop.loudest() * laptop.gain / 2 < 0.6, laptop.levels::toString);
    }

    @Test
    void headphonesAreNamedAndNeverPlayedLoudly() {
        for (double leak : new double[] {0, 0.003}) {
            laptop.gain = leak;
            assertRefused("headphones");
        }
        assertTrue(laptop.loudest() < 0.081, laptop.levels::toString);
    }

    @Test
    void aMutedMicrophoneIsNamed() {
        laptop.system = samples -> new float[samples.length];
        assertRefused("unmute it");
    }

    @Test
    void aQuickEchoCancellerIsNamed() {
        laptop.gainKeptEachPing = 0.1;
        assertRefused("faded away; switch off echo cancellation");
    }

    @Test
    void aSlowEchoCancellerIsNamedOnce() {
        Listening listening = start();
        laptop.gainKeptEachPing = 0.8;

        assertWarnedOnce(listening, 16, "switch off echo cancellation");
    }

    @Test
    void automaticGainIsNamed() {
        laptop.system = samples -> {
            double envelope = 0;
            for (int i = 0; i < samples.length; i++) {
                envelope = Math.max(Math.abs(samples[i]), envelope * (1 - 1 / (0.3 * RATE)));
                samples[i] = (float) (samples[i] * 0.01 / (0.003 + envelope));
            }
            return samples;
        };

        assertWarnedOnce(start(), 0, "automatic gain");
    }

    @Test
    void aCopyOfTheOutputIsNoMicrophone() {
        laptop.room = new float[] {1};
        laptop.noise = 1e-5;

        assertWarnedOnce(start(), 8, "no room");
    }

    @Test
    void aMonitorWithNoNoiseAtAllShowsNoSurface() {
        laptop.room = new float[] {1};
        laptop.noise = 0;
        Listening listening = start();

        assertWarnedOnce(listening, 8, "no room");
        assertEquals(List.of(), listening.next().echoes().echoes());
    }

    private Listening start() {
        return Listening.start(laptop, SurveySettings.DEFAULTS, warnings::add);
    }

    private void assertRefused(String words) {
        String message = assertThrows(DeviceException.class, this::start).getMessage();
        assertTrue(message.contains(words), message);
    }

    private void assertWarnedOnce(Listening listening, int pings, String words) {
        for (int i = 0; i < pings; i++) {
            listening.next();
        }
        assertEquals(1, warnings.size(), warnings::toString);
        assertTrue(warnings.get(0).contains(words), warnings::toString);
    }
}

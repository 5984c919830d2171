package org.omnibat.device.audio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.omnibat.device.DeviceException;
import org.omnibat.dsp.Sound;

class TimetableTest {
    private static final int RATE = 1000;
    private static final int BLOCK = 10;
    private static final Sound CLICK = Sound.mono(new float[] {1}, RATE);

    private final Timetable timetable = new Timetable(RATE, 130);
    private final Deque<float[]> inTheCard = new ArrayDeque<>();
    private final Random random = new Random(1);
    private int heardBlocks;

    @Test
    void latencyHoldsToTheSampleThoughTheThreadsMoveInBursts() {
        List<Integer> latencies = latencies(50, 0);
        assertEquals(1, latencies.stream().distinct().count(), latencies.toString());
    }

    @Test
    void aCaptureClockThatRunsFastNeverCarriesTheProbeOutOfItsRecording() {
        // One extra block in each ping is 20,000 ppm, and two seconds in all.
        assertTrue(latencies(200, 1).stream().allMatch(frames -> frames > 0 && frames < 250));
    }

    @Test
    void aRecordingIsTimedByItsLeastDelayedBlock() {
        pump();
        Shot shot = add();
        while (!shot.take.isDone()) {
            pump();
        }
        Take take = shot.take.join();
        double clickHeardAt = take.startNanos() / 1e9 + clickIn(take) / (double) RATE;
        assertEquals(0.2, clickHeardAt, 0.002);
    }

    @Test
    void theQueueIsBoundedAndAFailureAnswersEveryShot() {
        List<Shot> shots = Stream.generate(this::add).limit(9).toList();
        assertFalse(shots.get(7).take.isDone());
        assertTrue(shots.get(8).take.isCompletedExceptionally());
        timetable.fail(new DeviceException("unplugged"));
        assertTrue(shots.stream().allMatch(shot -> shot.take.isCompletedExceptionally()));
        assertTrue(add().take.isCompletedExceptionally());
    }

    private List<Integer> latencies(int pings, int extraBlocksEach) {
        IntStream.range(0, 10).forEach(i -> pump());
        List<Integer> latencies = new ArrayList<>();
        for (int ping = 0; ping < pings; ping++) {
            Shot shot = add();
            while (!shot.take.isDone()) {
                pump();
            }
            latencies.add(clickIn(shot.take.join()));
            IntStream.range(0, extraBlocksEach).forEach(i -> hear(new float[BLOCK]));
        }
        return latencies;
    }

    private Shot add() {
        Shot shot = new Shot(CLICK, 0.5, 1);
        timetable.add(shot);
        return shot;
    }

    /** Tops up a buffer of 200 ms, then lets up to 50 ms of it be heard. */
    private void pump() {
        while (inTheCard.size() < 20) {
            float[] block = new float[BLOCK];
            timetable.fill(block);
            inTheCard.add(block);
        }
        for (int burst = 1 + random.nextInt(5); burst > 0; burst--) {
            hear(inTheCard.remove());
        }
    }

    private void hear(float[] block) {
        double delay = 0.02 * random.nextDouble();
        timetable.hear(block, BLOCK, Nanos.of(heardBlocks++ * BLOCK / (double) RATE + delay));
    }

    private static int clickIn(Take take) {
        float[] samples = take.recording().channels()[0];
        return IntStream.range(0, samples.length)
                .filter(i -> samples[i] == 1)
                .findFirst()
                .orElse(-1);
    }
}

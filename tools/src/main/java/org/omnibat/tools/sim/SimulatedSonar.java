package org.omnibat.tools.sim;

import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.random.RandomGenerator;
import org.omnibat.device.audio.Sonar;
import org.omnibat.device.audio.Take;
import org.omnibat.dsp.Sound;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.room.Acoustics;
import org.omnibat.tools.sim.sound.Hardware;
import org.omnibat.tools.sim.sound.Recorder;

/** A simulated device that stays where it is put. It answers at once, on the caller's thread. */
public final class SimulatedSonar implements Sonar {
    private final Recorder recorder;
    private final double rate;
    private final RandomGenerator random = new SplittableRandom(1);
    private Pose pose;
    private Vector3 velocity = Vector3.ZERO;

    public SimulatedSonar(Acoustics acoustics, Hardware hardware, double celsius, Pose pose) {
        recorder = new Recorder(acoustics, hardware, celsius);
        rate = hardware.rate();
        this.pose = pose;
    }

    /** The pose is the one at the middle of each probe, and the velocity is in metres a second. */
    public synchronized void place(Pose where, Vector3 metresPerSecond) {
        pose = where;
        velocity = metresPerSecond;
    }

    @Override
    public double rate() {
        return rate;
    }

    @Override
    public synchronized CompletableFuture<Take> play(Sound probe, double listenSeconds) {
        long startNanos = System.nanoTime();
        Sound recording = recorder.record(probe, pose, velocity, probe.seconds() + listenSeconds, random);
        return CompletableFuture.completedFuture(new Take(recording, startNanos));
    }
}

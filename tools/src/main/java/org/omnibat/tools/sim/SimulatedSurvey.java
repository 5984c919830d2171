package org.omnibat.tools.sim;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.omnibat.config.SurveySettings;
import org.omnibat.dsp.Sound;
import org.omnibat.dsp.Sweep;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.room.Acoustics;
import org.omnibat.tools.sim.sound.Hardware;
import org.omnibat.tools.sim.sound.Mishap;
import org.omnibat.tools.sim.sound.Recorder;

/**
 * A run through a room or a home. Recordings are rendered on demand, and are the same in whatever order they are asked for.
 * Everything is rounded as its files would round it, so the survey gives the same map from memory as from disk.
 */
public final class SimulatedSurvey {
    private static final double RECORDING_SECONDS = 8192 / 48_000.0;
    private static final int SAMPLE_STEPS = 1 << 15;
    private static final double ODOMETRY_STEPS = 1e4;

    /** The true poses, what the odometry made of them, and the spoiled pings by index. */
    record Run(List<Pose> path, List<Pose> odometry, Map<Integer, Mishap> mishaps) {}

    /**
     * Where the run takes place.
     *
     * @param acoustics at each ping
     * @param warmerCelsius the true temperature less the stated one
     */
    record Surroundings(int dimension, IntFunction<Acoustics> acoustics, double warmerCelsius, Supplier<Truth> truth) {}

    private final String name;
    private final Surroundings surroundings;
    private final Run run;
    private final Hardware hardware;
    private final double celsius;
    private final long noiseSeed;
    private final Recorder recorder;
    private final Sound probe = asStored(Sweep.DEFAULT.render(48_000, 0.7));

    SimulatedSurvey(String name, Surroundings surroundings, Run run, Hardware hardware, RandomGenerator random) {
        this.name = name;
        this.surroundings = surroundings;
        this.run = run;
        this.hardware = hardware;
        celsius = random.nextInt(120, 281) / 10.0;
        noiseSeed = random.nextLong();
        recorder = new Recorder(surroundings.acoustics().apply(0), hardware, celsius + surroundings.warmerCelsius());
    }

    /** The family and the seed, such as {@code lshape-7}. */
    public String name() {
        return name;
    }

    public int dimension() {
        return surroundings.dimension();
    }

    /** The temperature that the survey states. */
    public double celsius() {
        return celsius;
    }

    public double speakerMicMetres() {
        return hardware.spacingMetres();
    }

    public SurveySettings settings() {
        return new SurveySettings(dimension(), false, celsius(), speakerMicMetres(), null);
    }

    public Sound probe() {
        return probe;
    }

    public int pings() {
        return run.path().size();
    }

    public String id(int ping) {
        return Truth.idOf(ping);
    }

    public Pose odometry(int ping) {
        Pose pose = run.odometry().get(ping);
        return new Pose(asStored(pose.x()), asStored(pose.y()), asStored(pose.z()), asStored(pose.yaw()));
    }

    public Sound recording(int ping) {
        RandomGenerator random = new SplittableRandom(noiseSeed + ping);
        Mishap mishap = run.mishaps().get(ping);
        Sound played = mishap == null ? probe : mishap.played(probe);
        recorder.moveInto(surroundings.acoustics().apply(ping));
        Sound recording = recorder.record(played, run.path().get(ping), Vector3.ZERO, RECORDING_SECONDS, random);
        if (mishap != null) {
            mishap.spoil(recording, probe, random);
        }
        return asStored(recording);
    }

    public Truth truth() {
        return surroundings.truth().get();
    }

    private static Sound asStored(Sound sound) {
        for (float[] samples : sound.channels()) {
            for (int i = 0; i < samples.length; i++) {
                samples[i] = (float) Math.min(SAMPLE_STEPS - 1, Math.round(samples[i] * SAMPLE_STEPS)) / SAMPLE_STEPS;
            }
        }
        return sound;
    }

    private static double asStored(double value) {
        return Math.round(value * ODOMETRY_STEPS) / ODOMETRY_STEPS;
    }
}

package org.omnibat.tools.sim;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.omnibat.config.SurveySettings;
import org.omnibat.dsp.Sound;
import org.omnibat.dsp.Sweep;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.room.Room;
import org.omnibat.tools.sim.sound.Hardware;
import org.omnibat.tools.sim.sound.Mishap;
import org.omnibat.tools.sim.sound.Recorder;

/**
 * A run through a room. Recordings are rendered on demand, and are the same in whatever order they are asked for.
 * Everything is rounded as its files would round it, so the survey gives the same map from memory as from disk.
 */
public final class SimulatedSurvey {
    private static final double RECORDING_SECONDS = 8192 / 48_000.0;
    private static final int SAMPLE_STEPS = 1 << 15;
    private static final double ODOMETRY_STEPS = 1e4;

    /** The true poses, what the odometry made of them, and the spoiled pings by index. */
    record Run(List<Pose> path, List<Pose> odometry, Map<Integer, Mishap> mishaps) {}

    private final String name;
    private final Room room;
    private final Run run;
    private final Hardware hardware;
    private final double celsius;
    private final long noiseSeed;
    private final Recorder recorder;
    private final Sound probe = asStored(Sweep.DEFAULT.render(48_000, 0.7));

    SimulatedSurvey(String name, Room room, Run run, Hardware hardware, RandomGenerator random) {
        this.name = name;
        this.room = room;
        this.run = run;
        this.hardware = hardware;
        celsius = random.nextInt(120, 281) / 10.0;
        noiseSeed = random.nextLong();
        recorder = new Recorder(room, hardware, celsius);
    }

    /** The family and the seed, such as {@code lshape-7}. */
    public String name() {
        return name;
    }

    public int dimension() {
        return room.dimension();
    }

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
        return String.format(Locale.ROOT, "ping-%03d", ping);
    }

    public Pose odometry(int ping) {
        Pose pose = run.odometry().get(ping);
        return new Pose(asStored(pose.x()), asStored(pose.y()), asStored(pose.z()), asStored(pose.yaw()));
    }

    public Sound recording(int ping) {
        RandomGenerator random = new SplittableRandom(noiseSeed + ping);
        Mishap mishap = run.mishaps().get(ping);
        Sound played = mishap == null ? probe : mishap.played(probe);
        Sound recording = recorder.record(played, run.path().get(ping), Vector3.ZERO, RECORDING_SECONDS, random);
        if (mishap != null) {
            mishap.spoil(recording, probe, random);
        }
        return asStored(recording);
    }

    public Truth truth() {
        Map<String, Vector3> waypoints = new LinkedHashMap<>();
        for (int ping = 0; ping < pings(); ping++) {
            waypoints.put(
                    id(ping),
                    Truth.seenFrom(run.path().get(0), run.path().get(ping).position(), dimension()));
        }
        List<String> spoiled =
                run.mishaps().keySet().stream().sorted().map(this::id).toList();
        return new Truth(dimension(), room.height(), Truth.wallsOf(room, run.path()), waypoints, spoiled);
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

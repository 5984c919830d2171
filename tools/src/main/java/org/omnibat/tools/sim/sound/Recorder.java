package org.omnibat.tools.sim.sound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.omnibat.dsp.EchoOptions;
import org.omnibat.dsp.Sound;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.room.Acoustics;
import org.omnibat.tools.sim.room.Arrival;
import org.omnibat.tools.sim.sound.Mix.Emission;

/** A device in a room: it plays a probe and records what comes back. Not safe for several threads. */
public final class Recorder {
    /** Air takes the treble out of sound over about this path. */
    private static final double TREBLE_REACH_METRES = 40;

    /** Within a cell of this size the diffuse sound is the same, as it is for a device that stands still. */
    private static final double SAME_PLACE_METRES = 0.005;

    private static final double MICROPHONES_APART_METRES = 0.02;
    private static final int SMEAR_PARTS = 4;

    /** From speaker to microphone, slightly askew so that no path runs exactly into an edge. */
    private static final Vector3 AXIS = new Vector3(0.03, 1, 0.05).unit();

    /** An echo of the robot's own body, by its extra path and its amplitude over the direct sound's. */
    private record ChassisEcho(double metres, double amplitude) {}

    private final Hardware hardware;
    private final double speedOfSound;
    private final Speaker speaker;
    private final Microphone microphone;
    private final List<ChassisEcho> chassis = new ArrayList<>();
    private Acoustics acoustics;
    private float @Nullable [] lastProbe;
    private @Nullable Emission lastEmission;

    public Recorder(Acoustics acoustics, Hardware hardware, double celsius) {
        this.acoustics = acoustics;
        this.hardware = hardware;
        speedOfSound = EchoOptions.speedOfSoundAt(celsius);
        RandomGenerator random = new SplittableRandom(hardware.seed);
        speaker = new Speaker(hardware, random);
        microphone = new Microphone(hardware, random);
        for (int i = 0; i < 3; i++) {
            double sign = random.nextBoolean() ? 1 : -1;
            chassis.add(new ChassisEcho(random.nextDouble(0.06, 0.5), sign * random.nextDouble(0.04, 0.25)));
        }
    }

    /** Changes the surroundings for the pings that follow. */
    public void moveInto(Acoustics surroundings) {
        acoustics = surroundings;
    }

    /**
     * One ping.
     *
     * @param pose midway between speaker and microphone, at the middle of the probe
     * @param velocity in metres a second
     * @param seconds length of the recording
     */
    public Sound record(Sound probe, Pose pose, Vector3 velocity, double seconds, RandomGenerator random) {
        Emission emission = emission(probe, (int) Math.round(seconds * hardware.rate));
        double latency = hardware.latencySeconds + hardware.jitterSeconds * random.nextDouble(-1, 1);
        Pose start = movedBy(pose, velocity.times(-probe.seconds() / 2));
        float[][] channels = new float[hardware.channelGains.length][];
        int microphones = 0;
        for (int c = 0; c < channels.length; c++) {
            double gain = hardware.gain * hardware.channelGains[c];
            Take take = new Take(new Mix(emission), start, velocity, latency * samplesPerSecond(), gain);
            channels[c] = gain == 0 ? new float[emission.frames()] : take.heardBy(microphones++);
            microphone.capture(channels[c], random);
        }
        return new Sound(channels, hardware.rate);
    }

    private Emission emission(Sound probe, int frames) {
        if (lastEmission == null || lastEmission.frames() != frames || !Arrays.equals(lastProbe, probe.channels()[0])) {
            lastProbe = probe.channels()[0].clone();
            lastEmission = new Emission(speaker.play(probe, samplesPerSecond()), frames);
        }
        return lastEmission;
    }

    private double samplesPerSecond() {
        return hardware.rate * (1 + hardware.clockPpm / 1e6);
    }

    private static Pose movedBy(Pose pose, Vector3 shift) {
        return new Pose(pose.x() + shift.x(), pose.y() + shift.y(), pose.z() + shift.z(), pose.yaw());
    }

    /** What one microphone hears of one ping. */
    private final class Take {
        private final Mix mix;
        private final Pose pose;
        private final Vector3 velocity;
        private final double startSample;
        private final double gainAtOneMetre;
        private final double samplesPerMetre = samplesPerSecond() / speedOfSound;

        Take(Mix mix, Pose pose, Vector3 velocity, double startSample, double gain) {
            this.mix = mix;
            this.pose = pose;
            this.velocity = velocity;
            this.startSample = startSample;
            gainAtOneMetre = gain * hardware.spacingMetres / radiation(AXIS.turned(pose.yaw()));
        }

        float[] heardBy(int index) {
            Vector3 axis = AXIS.turned(pose.yaw());
            Vector3 source = pose.position().minus(axis.times(hardware.spacingMetres / 2));
            Vector3 towards = axis.turned(index * MICROPHONES_APART_METRES / hardware.spacingMetres);
            RandomGenerator place = placeRandom(index);
            addOwnSound(towards);
            for (Acoustics.Tail tail : acoustics.tails(pose.position())) {
                addDiffuse(tail, place.nextLong());
            }
            for (Arrival echo : acoustics.echoes(source, source.plus(towards.times(hardware.spacingMetres)))) {
                addEcho(echo, place);
            }
            return mix.sound();
        }

        private void addOwnSound(Vector3 towards) {
            double direct = gainAtOneMetre * radiation(towards) / hardware.spacingMetres;
            double dullness = hardware.beam.dullness(towards.turned(-pose.yaw()));
            mix.add(positionOf(hardware.spacingMetres), direct, dullness);
            for (ChassisEcho echo : chassis) {
                mix.add(positionOf(hardware.spacingMetres + echo.metres()), direct * echo.amplitude(), dullness);
            }
        }

        private void addDiffuse(Acoustics.Tail tail, long seed) {
            double rms = Math.sqrt(tail.reverberation().energyPerMetre() / samplesPerMetre);
            mix.addDiffuse(
                    (int) positionOf(Math.max(hardware.spacingMetres, tail.startMetres())),
                    gainAtOneMetre * (1 - hardware.directivity / 2) * hardware.beam.gainAround(tail.elevation()) * rms,
                    tail.riseMetres() * samplesPerMetre,
                    tail.reverberation().seconds() * samplesPerSecond() / Math.log(1000),
                    new SplittableRandom(seed));
        }

        private void addEcho(Arrival echo, RandomGenerator place) {
            double metres = echo.metres() + 2 * hardware.rangeOffsetMetres;
            double amplitude = gainAtOneMetre * radiation(echo.leaving()) * echo.amplitude();
            double treble = (1 - echo.material().dullness())
                    * (1 - hardware.beam.dullness(echo.leaving().turned(-pose.yaw())));
            double dullness = 1 - treble * Math.exp(-metres / TREBLE_REACH_METRES);
            double roughness = echo.material().roughnessMetres();
            if (roughness > 0) {
                // Half of the energy stays in the sharp echo, and the rest trails it.
                amplitude *= Math.sqrt(0.5);
                for (int i = 0; i < SMEAR_PARTS; i++) {
                    double part = amplitude * place.nextGaussian() / Math.sqrt(SMEAR_PARTS);
                    mix.add(positionOf(metres + roughness * place.nextExponential()), part, dullness);
                }
            }
            double stretch = 1 + echo.growth(velocity) / speedOfSound;
            if (stretch == 1) {
                mix.add(positionOf(metres), amplitude, dullness);
            } else {
                mix.addStretched(positionOf(metres), amplitude, dullness, stretch);
            }
        }

        private double radiation(Vector3 direction) {
            Vector3 own = direction.turned(-pose.yaw());
            return (1 - hardware.directivity * (1 - own.x()) / 2) * hardware.beam.gain(own);
        }

        private double positionOf(double pathMetres) {
            return startSample + pathMetres * samplesPerMetre;
        }

        private RandomGenerator placeRandom(int microphoneIndex) {
            long seed = hardware.seed + microphoneIndex;
            for (int axis = 0; axis < 3; axis++) {
                seed = new SplittableRandom(seed).nextLong()
                        + Math.round(pose.position().get(axis) / SAME_PLACE_METRES);
            }
            return new SplittableRandom(seed);
        }
    }
}

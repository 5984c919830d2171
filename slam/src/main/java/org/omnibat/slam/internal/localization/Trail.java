package org.omnibat.slam.internal.localization;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Echoes;
import org.omnibat.slam.internal.acoustics.Evidence;
import org.omnibat.slam.internal.acoustics.LevelFinder;
import org.omnibat.slam.internal.acoustics.Levels;
import org.omnibat.slam.internal.acoustics.Loudness;
import org.omnibat.slam.internal.tracking.Keyframe;
import org.omnibat.slam.internal.tracking.Link;
import org.omnibat.slam.internal.tracking.Motion;
import org.omnibat.slam.internal.tracking.Odometer;
import org.omnibat.slam.internal.tracking.Repair;

/** The latest keyframes, with the levels and the jitter of the odometry that they alone show. */
final class Trail {
    /** Enough that a corridor's walls are not taken for the floor, as they would be by its own pings alone. */
    private static final int KEYFRAMES = 120;

    /** Evidence is costly, and is worked out again only for levels that have moved by more than this. */
    private static final double ALIKE_METRES = 0.002;

    /** The lower quartile of the changes passes over the turns. It is 0.32 of their sigma, which is √6 jitters. */
    private static final double QUARTILE_PER_JITTER = 0.78;

    private static final int JITTER_KEYFRAMES = 40;
    private static final int FEWEST_CHANGES = 6;

    /** A winding path shows this much with no jitter at all. */
    private static final double LEAST_JITTER_METRES = 0.007;

    private final List<Keyframe> keyframes = new ArrayList<>();
    private final List<Boolean> fresh = new ArrayList<>();
    private final List<@Nullable Evidence> evidence = new ArrayList<>();
    private final List<Levels> levels = new ArrayList<>();
    private final double roughness;
    private Repair repair = Repair.NONE;
    private Loudness loudness = Loudness.USUAL;

    Trail(double roughness) {
        this.roughness = roughness;
    }

    int size() {
        return keyframes.size();
    }

    Keyframe latest() {
        return keyframes.get(size() - 1);
    }

    /** Under the levels of the keyframe before, until {@link #findLevels}. */
    void add(Echoes echoes, @Nullable Pose odometry, boolean atNewPlace) {
        // Pings at one place must not push out the others, or every echo would seem static.
        int dropped = size() > 1 && !atNewPlace && !fresh.get(size() - 1) && !fresh.get(size() - 2)
                ? size() - 2
                : size() == KEYFRAMES ? 0 : -1;
        levels.add(size() == 0 ? Levels.NONE : levels.get(size() - 1));
        keyframes.add(new Keyframe("", echoes, odometry, null));
        fresh.add(atNewPlace);
        evidence.add(null);
        if (dropped >= 0) {
            Stream.of(keyframes, fresh, evidence, levels).forEach(list -> list.remove(dropped));
        }
        repair = repair.withJitter(jitterShown());
    }

    /** Wheels move a robot smoothly, so a sideways step that differs from the one before is the position's own error. */
    private double jitterShown() {
        double[] sideways = IntStream.range(Math.max(1, size() - JITTER_KEYFRAMES), size())
                .mapToObj(this::linkTo)
                .filter(Objects::nonNull)
                .mapToDouble(link -> link.motion().step().y())
                .toArray();
        double[] changes = IntStream.range(1, sideways.length)
                .mapToDouble(i -> Math.abs(sideways[i] - sideways[i - 1]))
                .sorted()
                .toArray();
        double shown = changes.length < FEWEST_CHANGES ? 0 : changes[changes.length / 4] / QUARTILE_PER_JITTER;
        return shown < LEAST_JITTER_METRES ? 0 : shown;
    }

    /** The height from floor to ceiling is the map's, or NaN. */
    void findLevels(double statedHeight) {
        double[] bearings =
                IntStream.range(0, size()).mapToDouble(this::bearing).toArray();
        List<Echoes> pings = keyframes.stream().map(Keyframe::echoes).toList();
        double height = StatedHeight.heardIn(pings, statedHeight);
        List<Levels> found = LevelFinder.along(pings, bearings, 2).stream()
                .map(each -> StatedHeight.applied(each, height))
                .toList();
        for (int at = 0; at < size(); at++) {
            if (at == size() - 1 || !areAlike(levels.get(at), found.get(at))) {
                levels.set(at, found.get(at));
                evidence.set(at, null);
            }
        }
    }

    private static boolean areAlike(Levels one, Levels other) {
        return one.levels().size() == other.levels().size()
                && IntStream.range(0, one.levels().size())
                        .allMatch(i -> Math.abs(one.levels().get(i).metres()
                                        - other.levels().get(i).metres())
                                < ALIKE_METRES);
    }

    private double bearing(int at) {
        Pose from = keyframes.get(Math.max(0, at - 1)).odometry();
        Pose to = keyframes.get(at).odometry();
        return from == null || to == null || from.position().distanceTo(to.position()) == 0
                ? LevelFinder.unknownBearing(at, size())
                : Math.atan2(to.y() - from.y(), to.x() - from.x());
    }

    void learn(Loudness learnt) {
        loudness = learnt;
    }

    @Nullable
    Link linkTo(int at) {
        return new Odometer(keyframes, repair, roughness).linkTo(at);
    }

    Step stepTo(int at) {
        Link link = linkTo(at);
        return step(at, link == null ? null : link.motion(), link == null ? 1 : at - link.from());
    }

    /** To a keyframe from the one after it. */
    Step stepBackTo(int at) {
        Link link = linkTo(at + 1);
        if (link == null || link.from() != at) {
            return step(at, null, 1);
        }
        Motion ahead = link.motion();
        return step(
                at,
                Motion.measured(ahead.step().turned(-ahead.turn()).times(-1), -ahead.turn(), roughness, ahead.jitter()),
                1);
    }

    /** To a ping that is too near to the latest keyframe to be one itself. */
    Step stepBeside(Echoes echoes, @Nullable Pose odometry) {
        Link link =
                new Odometer(List.of(latest(), new Keyframe("", echoes, odometry, null)), repair, roughness).linkTo(1);
        Motion motion = link == null ? new Motion(Vector3.ZERO, 0, false, 0, 0, 0) : link.motion();
        Levels under = levels.get(size() - 1);
        return new Step(echoes, under, new Evidence(echoes, under, loudness), motion, 1, false);
    }

    private Step step(int at, @Nullable Motion motion, int span) {
        Echoes echoes = keyframes.get(at).echoes();
        Evidence known = evidence.get(at);
        if (known == null) {
            known = new Evidence(echoes, levels.get(at), loudness);
            evidence.set(at, known);
        }
        return new Step(echoes, levels.get(at), known, motion, span, fresh.get(at));
    }
}

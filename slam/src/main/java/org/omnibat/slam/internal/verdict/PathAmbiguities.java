package org.omnibat.slam.internal.verdict;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.omnibat.slam.Ambiguity;
import org.omnibat.slam.internal.revision.Ambiguities;
import org.omnibat.slam.internal.revision.Estimate;
import org.omnibat.slam.internal.revision.Placement;
import org.omnibat.slam.internal.tracking.Heading;
import org.omnibat.slam.internal.tracking.Keyframe;
import org.omnibat.slam.internal.tracking.Odometer;

/** The ambiguities that faults of the odometry leave. */
final class PathAmbiguities {
    private static final Ambiguity MIRRORED_MAP = new Ambiguity(
            "mirrored-map",
            "The odometry cannot tell left from right, so the map may be a mirror image. Mend the odometry as the warning says.");

    private static final Ambiguity MOVED = new Ambiguity(
            "mirrored-path",
            "The robot was lost where more than one place fits, so the path from there on may be turned or mirrored. Start a new survey.");

    private PathAmbiguities() {}

    static Stream<Ambiguity> of(List<Keyframe> keyframes, Estimate estimate) {
        boolean mirrored = estimate.repair().heading() == Heading.NEGATED
                || estimate.repair().discarded();
        Odometer odometer = new Odometer(keyframes, estimate.repair(), 1);
        boolean moved = isAdrift(estimate, odometer)
                || estimate.rooms().stream()
                        .anyMatch(room -> Ambiguities.hasFacingWalls(room.walls())
                                && OdometryWarnings.wasLost(estimate.placements(), room.keyframes(), odometer));
        return Stream.concat(
                Stream.of(MIRRORED_MAP).filter(any -> mirrored),
                Stream.of(MOVED).filter(any -> moved));
    }

    /** Whether there is a stretch that neither the odometry nor the echoes place, so that all after it may be misplaced. */
    private static boolean isAdrift(Estimate estimate, Odometer odometer) {
        List<Placement> placements = estimate.placements();
        int[] unled =
                IntStream.range(1, placements.size()).filter(odometer::failsAt).toArray();
        return estimate.support().isRefuted()
                || ((unled.length > 0 || estimate.repair().turnScale() != 1)
                        && estimate.support().isContradicted())
                || Arrays.stream(unled)
                        .anyMatch(keyframe -> !placements.get(keyframe).firm()
                                && !placements
                                        .get(Math.min(placements.size() - 1, keyframe + 1))
                                        .firm());
    }
}

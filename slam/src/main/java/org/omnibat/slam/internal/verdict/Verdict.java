package org.omnibat.slam.internal.verdict;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.omnibat.slam.Advice;
import org.omnibat.slam.Ambiguity;
import org.omnibat.slam.Clearing;
import org.omnibat.slam.Status;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Warning;
import org.omnibat.slam.internal.acoustics.Nearby;
import org.omnibat.slam.internal.floorplan.Doorways;
import org.omnibat.slam.internal.floorplan.FoundRoom;
import org.omnibat.slam.internal.floorplan.FoundWall;
import org.omnibat.slam.internal.revision.Estimate;
import org.omnibat.slam.internal.revision.Snapshot;

/**
 * How far an estimate as a whole can be trusted, and what lies between its rooms. When in doubt it says so.
 *
 * @param advice with its places in the mapper's frame
 */
public record Verdict(
        Status status,
        List<Ambiguity> ambiguities,
        List<Advice> advice,
        List<Doorways.Opening> doorways,
        List<Clearing> clearings,
        List<Warning> warnings) {
    public static final Verdict BEFORE_ANY = new Verdict(
            Status.INSUFFICIENT, List.of(), List.of(Guidance.TOO_FEW_PLACES), List.of(), List.of(), List.of());

    /** When the echoes hold less than this share of a path it is guesswork, and less than this if nothing else measures it. */
    private static final double LEAST_SHARE = 0.25;

    private static final double LEAST_BLIND_SHARE = 0.7;

    public static Verdict of(Snapshot snapshot, Estimate estimate) {
        List<Vector3> path = estimate.placements().stream()
                .map(placement -> placement.pose().position())
                .toList();
        List<FoundRoom> rooms = estimate.rooms();
        List<Ambiguity> ambiguities = rooms.stream()
                .flatMap(room -> room.ambiguities().stream())
                .distinct()
                .toList();
        List<Warning> warnings = OdometryWarnings.about(snapshot.keyframes(), estimate);
        List<Advice> doubts = Stream.concat(
                        rooms.stream().flatMap(room -> room.doubts().stream()),
                        PathDoubts.about(snapshot, estimate).stream())
                .toList();
        boolean trusted = rooms.stream().flatMap(room -> room.walls().stream()).anyMatch(FoundWall::trusted);
        boolean blind = snapshot.after(estimate).isBlind();
        if (((!trusted || estimate.firmShare() < LEAST_SHARE) && ambiguities.isEmpty())
                || (blind
                        && (estimate.firmShare() < LEAST_BLIND_SHARE
                                || (!estimate.isClosed()
                                        && ambiguities.isEmpty()
                                        && rooms.stream()
                                                .anyMatch(room ->
                                                        !room.obstacles().isEmpty()))))
                || PathDoubts.isAnotherRun(estimate)) {
            return new Verdict(
                    Status.INSUFFICIENT,
                    List.of(),
                    List.of(Guidance.whenLittleIsHeard(snapshot, !rooms.isEmpty())),
                    List.of(),
                    List.of(),
                    warnings);
        }
        ambiguities = Stream.concat(ambiguities.stream(), PathAmbiguities.of(snapshot.keyframes(), estimate))
                .toList();
        if (!ambiguities.isEmpty()) {
            return new Verdict(
                    Status.AMBIGUOUS,
                    ambiguities,
                    List.of(Guidance.whenAmbiguous(ambiguities.get(0), path, rooms, snapshot.dimension())),
                    List.of(),
                    List.of(),
                    warnings);
        }
        IntPredicate underLintel = keyframe ->
                Nearby.isUnderLintel(snapshot.keyframes().get(keyframe).echoes(), estimate.levelsAt(keyframe));
        boolean flat = snapshot.dimension() == 2;
        return new Verdict(
                doubts.isEmpty() ? Status.UNIQUE : Status.PARTIAL,
                List.of(),
                Guidance.whenInDoubt(doubts, path),
                flat
                        ? Doorways.along(
                                path,
                                keyframe -> snapshot.keyframes().get(keyframe).continuous(),
                                underLintel,
                                rooms)
                        : List.of(),
                flat ? clearings(snapshot, estimate) : List.of(),
                warnings);
    }

    /** With a warning, in place of any other of its kind. */
    public Verdict warning(Warning added) {
        List<Warning> all = Stream.concat(
                        warnings.stream().filter(other -> !other.kind().equals(added.kind())), Stream.of(added))
                .toList();
        return new Verdict(status, ambiguities, advice, doorways, clearings, all);
    }

    /** Only around places that their echoes hold, and never through a wall. */
    private static List<Clearing> clearings(Snapshot snapshot, Estimate estimate) {
        List<Clearing> clearings = new ArrayList<>();
        for (FoundRoom room : estimate.rooms()) {
            for (int keyframe : room.keyframes()) {
                Vector3 place = estimate.placements().get(keyframe).pose().position();
                double heard =
                        Nearby.clearance(snapshot.keyframes().get(keyframe).echoes(), estimate.levelsAt(keyframe));
                double radius = Math.min(
                        heard, room.ring().map(ring -> ring.distanceFrom(place)).orElse(0.0));
                if (radius > 0 && estimate.placements().get(keyframe).firm()) {
                    clearings.add(new Clearing(place, radius));
                }
            }
        }
        return clearings;
    }
}

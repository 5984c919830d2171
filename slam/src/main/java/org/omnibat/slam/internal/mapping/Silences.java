package org.omnibat.slam.internal.mapping;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.room.Face;
import org.omnibat.slam.internal.room.HeardWall;

/**
 * Finds walls that fall silent before their corners, where the room says that they are audible. Silence between two
 * heard parts is a door or a cupboard; silence at an end may hide another wall.
 */
final class Silences {
    private static final double MOST_NATS = 7;

    /** No amount of silence elsewhere excuses more than this at a wall's end. */
    private static final double MOST_EXCUSED_NATS = 12;

    /** Even behind a directional speaker, a wall this share as loud as the others is heard this share as often as due. */
    private static final double LOUD_SHARE = 0.7;

    private static final double LEAST_SHARE_HEARD = 0.48;

    private final Candidate candidate;
    private final List<Vector3> path;
    private final double mostNats;

    Silences(Candidate candidate) {
        this.candidate = candidate;
        path = candidate.path();
        mostNats = MOST_NATS
                + Math.min(
                        MOST_EXCUSED_NATS,
                        candidate.room().faces().stream()
                                .mapToDouble(this::deepestLull)
                                .max()
                                .orElse(0));
    }

    /** A place on each of a face's ends that is too silent. */
    Stream<Vector3> atEndsOf(Face face) {
        return Stream.of(face.plane().along(), face.plane().across())
                .limit(candidate.estimate().dimension() - 1)
                .flatMap(axis -> Stream.of(axis, axis.times(-1)))
                .filter(outward -> !isCornerHeard(face, outward))
                .flatMap(outward -> silentEnd(face, outward).stream());
    }

    /** A curtain is seldom heard because it is quiet. A loud wall that is seldom heard is smaller than it seems. */
    boolean isPatchy(Face face) {
        Estimate estimate = candidate.estimate();
        Support support = estimate.supports.get(candidate.wallOf(face).rivalOf());
        double expected = audibleFrom(face)
                .mapToDouble(station ->
                        estimate.pings.get(station).chanceAt(face.plane().distanceFrom(path.get(station))))
                .sum();
        return support.count() < LEAST_SHARE_HEARD * expected
                && estimate.strengthOf(List.of(support)) > LOUD_SHARE * estimate.strengthOf(estimate.supports);
    }

    private Optional<Vector3> silentEnd(Face face, Vector3 outward) {
        List<Integer> inward = audibleFrom(face)
                .boxed()
                .sorted(Comparator.comparingDouble(station -> -outward.dot(path.get(station))))
                .toList();
        double nats = 0;
        for (int station : inward) {
            nats += candidate.wallOf(face).nats()[station];
            if (nats < -mostNats) {
                return Optional.of(face.plane().foot(path.get(inward.get(0))));
            }
        }
        return Optional.empty();
    }

    private boolean isCornerHeard(Face face, Vector3 outward) {
        return face.corners().stream()
                .flatMap(corner -> candidate.facesAt(corner).stream())
                .anyMatch(other ->
                        other.plane().normal().dot(outward) > Claims.HIDING_COSINE && candidate.shareEcho(face, other));
    }

    /** The worst run of silence from a part of the wall that was heard at other times: the speaker's doing. */
    private double deepestLull(Face face) {
        HeardWall wall = candidate.wallOf(face);
        Vector3 along = face.plane().along();
        double first = along.dot(wall.start());
        double last = along.dot(wall.end());
        double lull = 0;
        double deepest = 0;
        for (int station : audibleFrom(face).toArray()) {
            double abreast = along.dot(path.get(station));
            if (abreast > first && abreast < last) {
                lull = Math.max(0, lull - wall.nats()[station]);
                deepest = Math.max(deepest, lull);
            }
        }
        return deepest;
    }

    private IntStream audibleFrom(Face face) {
        return IntStream.range(0, path.size())
                .filter(station -> candidate.furnished().isAudible(face, path.get(station)));
    }
}

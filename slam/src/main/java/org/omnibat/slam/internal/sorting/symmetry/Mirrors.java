package org.omnibat.slam.internal.sorting.symmetry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.omnibat.slam.Range;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.sorting.model.PartialPath;
import org.omnibat.slam.internal.sorting.model.PlaneTrack;
import org.omnibat.slam.internal.sorting.model.Sorting;

/**
 * Mends a path that was folded at the middle between two facing walls. The search cannot avoid that: it follows only
 * some of the ghost planes, which are symmetric as a whole, and those few draw the path to their side.
 */
public final class Mirrors {
    /** Normals within about 2° of opposite face each other. */
    private static final double FACING_COSINE = 0.9994;

    /** A track within about 5° of square to the walls sounds the same from both sides, or is a twin of one that does. */
    private static final double SQUARE_COSINE = 0.09;

    /** Both walls run the length of the path, so they are heard at this share of the pings or more. */
    private static final double HEARD_SHARE = 0.6;

    /** A reflector this far inside both walls is neither a corner of theirs nor an image in them. */
    private static final double INSIDE_METRES = 0.2;

    /** A slanting track with this share of a wall's evidence is a wall, wherever it lies. */
    private static final double WALL_SHARE = 0.7;

    /** A wall within earshot that is silent for longer has an end or a gap, and the room is not symmetric. */
    private static final int LONGEST_SILENCE_PINGS = 10;

    /** Earshot: beyond this a small speaker's echo from a wall is often lost in the clutter. */
    private static final double AUDIBLE_METRES = 4;

    private final Sorting sorting;
    private final PlaneTrack wall;
    private final PlaneTrack opposite;

    private Mirrors(Sorting sorting, PlaneTrack wall, PlaneTrack opposite) {
        this.sorting = sorting;
        this.wall = wall;
        this.opposite = opposite;
    }

    /** The path of a sorting that is free of shear, unfolded at the facing pair of each direction. */
    public static PartialPath unfold(Sorting sorting, List<List<Range>> pings) {
        List<PlaneTrack> walls = new ArrayList<>(sorting.tracks());
        walls.removeIf(track -> !track.isPlane() || !runsAlong(track, sorting.path()));
        PartialPath path = sorting.path();
        while (!walls.isEmpty()) {
            PlaneTrack wall = nearest(walls, walls.get(0), 1, path).orElseThrow();
            Optional<PlaneTrack> opposite = nearest(walls, wall, -1, path);
            if (opposite.isPresent()) {
                path = new Mirrors(sorting, wall, opposite.get()).unfold(path, pings);
            }
            walls.removeIf(other -> Math.abs(wall.cosine(other)) > FACING_COSINE);
        }
        return path;
    }

    /** Whether the walls come in facing pairs, as those of a box do however it is sheared. */
    public static boolean allFaceAnother(List<PlaneTrack> walls) {
        return walls.stream().allMatch(wall -> walls.stream().anyMatch(other -> wall.cosine(other) < -FACING_COSINE));
    }

    /** Of the tracks on a wall's side (1) or across from it (-1), the nearest: the others are its images. */
    private static Optional<PlaneTrack> nearest(List<PlaneTrack> tracks, PlaneTrack wall, int side, PartialPath path) {
        return tracks.stream()
                .filter(track -> side * wall.cosine(track) > FACING_COSINE)
                .min(Comparator.comparingDouble(track -> track.range(path.at(path.placed()[0]))));
    }

    private static boolean runsAlong(PlaneTrack wall, PartialPath path) {
        int silence = 0;
        for (int ping : path.placed()) {
            silence = wall.isHeardAt(ping) || wall.range(path.at(ping)) > AUDIBLE_METRES ? 0 : silence + 1;
            if (silence > LONGEST_SILENCE_PINGS) {
                return false;
            }
        }
        return wall.heard() > HEARD_SHARE * path.placed().length;
    }

    private PartialPath unfold(PartialPath path, List<List<Range>> pings) {
        List<Plane> walls = new ArrayList<>(List.of(wall.asPlane(), opposite.asPlane()));
        sorting.tracks().stream()
                .filter(track -> track.isPlane() && Math.abs(wall.cosine(track)) < SQUARE_COSINE)
                .limit(2L * (sorting.soundings().dimension() - 1))
                .forEach(track -> walls.add(track.asPlane()));
        WallLoudness loudness = new WallLoudness(pings, path, walls);
        List<PlaneTrack> witnesses =
                sorting.tracks().stream().filter(this::breaksSymmetry).toList();
        return Crossings.unfold(
                path,
                Crossings.between(wall.asPlane(), opposite.asPlane()),
                sorting.soundings().sigma(),
                trial -> testimony(witnesses, trial) + loudness.logLikelihood(trial));
    }

    private boolean breaksSymmetry(PlaneTrack track) {
        double cosine = wall.cosine(track);
        if (!track.isPlane() || Math.abs(cosine) < SQUARE_COSINE) {
            return false;
        }
        int inside = 0;
        for (int ping : sorting.path().placed()) {
            double[] point = sorting.path().at(ping);
            double towardWall = track.range(point) * cosine;
            double margin = Math.min(wall.range(point) - towardWall, opposite.range(point) + towardWall);
            inside += track.isHeardAt(ping) && margin > INSIDE_METRES ? 1 : 0;
        }
        return 2 * inside > track.heard()
                || (Math.abs(cosine) < FACING_COSINE && track.evidence() > WALL_SHARE * opposite.evidence());
    }

    private double testimony(List<PlaneTrack> witnesses, PartialPath path) {
        double sum = 0;
        for (PlaneTrack track : witnesses) {
            for (int ping : path.placed()) {
                double[] point = path.at(ping);
                sum += sorting.soundings()
                        .ping(ping)
                        .support(track.range(point), PlaneTrack.variance(track.plane(), point), 0);
            }
        }
        return sum;
    }
}

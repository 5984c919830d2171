package org.omnibat.slam.internal.mapping;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.omnibat.slam.internal.acoustics.Evidence;
import org.omnibat.slam.internal.acoustics.Reflector;
import org.omnibat.slam.internal.acoustics.Sighting;
import org.omnibat.slam.internal.tracking.Link;
import org.omnibat.slam.internal.tracking.OdometryModel;

/**
 * Accepts walls one by one, the best first. Each corrects the path, explains its own echoes and its corners', and hides
 * what lies behind it, so that a fainter wall is then heard more sharply and a ghost not at all.
 */
public final class WallPursuit {
    /** A wall must be this much likelier than the best that chance gives. */
    private static final double LEAST_NATS = 3;

    private static final int MOST_WALLS = 16;
    private static final int ROUNDS = 2;

    /** The first wall bends the path with nothing to contradict it, so the pursuit is tried from so many first walls. */
    private static final int STARTS = 3;

    /** A start that ends with this much for each keyframe was right: a bent path finds a wall or two, not a room. */
    private static final double CONVINCING_NATS = 4;

    /** Two tracks with more than this share of their peaks in common are one start. */
    private static final double SAME_SHARE = 0.5;

    private final Window window;
    private final KnownWalls known;
    private final List<Sighting> sightings = new ArrayList<>();
    private final List<Double> nats = new ArrayList<>();

    /** A track, and how many walls were known when it was followed. */
    private record Contender(Follower.Track track, int walls) {}

    private WallPursuit(Window window, boolean hasCeiling) {
        this.window = window;
        known = new KnownWalls(window, hasCeiling);
    }

    /**
     * The submap of a run of keyframes.
     *
     * @param first the index of the first of them
     * @param links to each of the others, counted from the first
     */
    public static Submap submap(
            int dimension,
            int first,
            List<Evidence> evidence,
            List<Link> links,
            OdometryModel model,
            boolean hasCeiling) {
        DeadReckoning reckoning = new DeadReckoning(dimension, links, model);
        Supplier<WallPursuit> fresh = () -> new WallPursuit(new Window(dimension, evidence, reckoning), hasCeiling);
        WallPursuit best = fresh.get();
        List<Follower.Track> tracks = best.follow(Proposals.inAnyDirection(best.window));
        for (Follower.Track start : starts(tracks, best.window)) {
            WallPursuit pursuit = fresh.get();
            pursuit.accept(start);
            pursuit.acceptAmong(tracks.stream().map(Follower.Track::refined).toList());
            best = pursuit.totalNats() > best.totalNats() ? pursuit : best;
            if (best.totalNats() > CONVINCING_NATS * evidence.size()) {
                break;
            }
        }
        boolean found = !best.nats.isEmpty();
        for (int round = 1; round < ROUNDS && found; round++) {
            found = best.acceptAmong(Proposals.inAnyDirection(best.window));
        }
        return best.asSubmap(first);
    }

    private static List<Follower.Track> starts(List<Follower.Track> tracks, Window window) {
        List<Follower.Track> starts = new ArrayList<>();
        Set<Sighting> taken = new HashSet<>();
        for (Follower.Track track : tracks) {
            long shared = track.sightings().stream().filter(taken::contains).count();
            if (starts.size() < STARTS
                    && track.nats() > LEAST_NATS
                    && shared < SAME_SHARE * track.sightings().size()
                    && !Curvature.isOfPoint(track, window)) {
                starts.add(track);
                taken.addAll(track.sightings());
            }
        }
        return starts;
    }

    /** Those with any merit, best first. */
    private List<Follower.Track> follow(List<Proposal> proposals) {
        List<Follower.Track> tracks = new ArrayList<>();
        for (Proposal proposal : proposals) {
            if (tracks.stream().noneMatch(track -> track.covers(proposal))) {
                Follower.Track track = follow(proposal);
                if (track.nats() > 0 && track.sightings().size() > window.dimension + 1) {
                    tracks.add(track);
                }
            }
        }
        tracks.sort(Comparator.comparingDouble(track -> -track.nats()));
        return tracks;
    }

    private Follower.Track follow(Proposal proposal) {
        return Follower.follow(window, proposal, known);
    }

    /** A contender is followed again when it comes up, since the walls before it may have taken its peaks. */
    private boolean acceptAmong(List<Proposal> proposals) {
        PriorityQueue<Contender> queue =
                new PriorityQueue<>(Comparator.comparingDouble(contender -> -contender.track.nats()));
        Consumer<List<Proposal>> enter =
                some -> follow(some).forEach(track -> queue.add(new Contender(track, nats.size())));
        enter.accept(proposals);
        enter.accept(Proposals.squareTo(known.references(), window));
        int before = nats.size();
        while (!queue.isEmpty() && nats.size() < MOST_WALLS) {
            Contender best = queue.remove();
            if (best.walls < nats.size()) {
                enter.accept(List.of(best.track.refined()));
            } else if (best.track.nats() > LEAST_NATS && !Curvature.isOfPoint(best.track, window)) {
                accept(best.track);
            }
        }
        return nats.size() > before && nats.size() < MOST_WALLS;
    }

    private void accept(Follower.Track found) {
        Follower.Track again = follow(found.refined());
        Follower.Track track =
                again.nats() > found.nats() && again.sightings().size() > window.dimension + 1 ? again : found;
        Proposal proposal = track.refined();
        int wall = window.add(proposal.planeIn(window), proposal.keyframe());
        if (proposal.isSquared()) {
            window.square(wall, proposal.reference());
        }
        track.sightings().forEach(window::observe);
        sightings.addAll(track.sightings());
        known.add(wall, track.sightings());
        double total = track.nats();
        for (int other = 0; other < wall; other++) {
            Corners.Heard corner = Corners.explain(window, new Reflector(other, wall));
            sightings.addAll(corner.sightings());
            total += corner.nats();
        }
        nats.add(total);
    }

    private double totalNats() {
        return nats.stream().mapToDouble(Double::doubleValue).sum();
    }

    private Submap asSubmap(int first) {
        return new Submap(
                first,
                window.poses(),
                window.landmarks().planes(),
                sightings.stream()
                        .map(sighting ->
                                new Sighting(first + sighting.keyframe(), sighting.reflector(), sighting.peak()))
                        .toList(),
                nats.stream().mapToDouble(Double::doubleValue).toArray());
    }
}

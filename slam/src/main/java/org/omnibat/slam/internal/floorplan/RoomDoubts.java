package org.omnibat.slam.internal.floorplan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.omnibat.slam.Advice;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.floorplan.ring.Ring;
import org.omnibat.slam.internal.floorplan.ring.Screen;
import org.omnibat.slam.internal.floorplan.ring.Testimony;
import org.omnibat.slam.internal.floorplan.ring.WallTrust;
import org.omnibat.slam.internal.geometry.Spread;

/** The reasons not to call a ring closed. Each is given as advice, with the place that is in question. */
final class RoomDoubts {
    static final Advice NO_CEILING = new Advice(
            "No ceiling is heard here, so a row of furniture may pass for a wall. Check the outline by eye.", null);

    private final Ring ring;
    private final List<Advice> advice = new ArrayList<>();

    private RoomDoubts(Ring ring) {
        this.ring = ring;
    }

    /** {@code disputed} are places at which another outline fits nearly as well. */
    static List<Advice> about(
            Testimony testimony,
            WallTrust walls,
            OutlineCoverage coverage,
            List<Vector3> disputed,
            List<Screen> screens) {
        Ring ring = testimony.ring;
        Spread path = testimony.spread();
        RoomDoubts doubts = new RoomDoubts(ring);
        doubts.add(
                doubts.middles(ring::isOpen), "The walls do not close the room yet. Drive on towards the open side.");
        doubts.add(
                Stream.of(path.centre().plus(path.thinnest())).filter(any -> walls.isPathStraight()),
                "The path is straight, so the room may be its mirror image. Move at least 0.5 m sideways.");
        doubts.add(
                doubts.middles(side -> !ring.isOpen(side) && walls.isFaint(side)),
                "One wall was barely heard. Drive along it, about a metre away.");
        doubts.add(
                disputed.stream(), "The walls can be joined in more than one way. Ping near the corner in question.");
        doubts.add(
                doubts.sides()
                        .filter(at -> coverage.isGuessed(at) || coverage.isPeninsula(at))
                        .mapToObj(ring::corner),
                "A corner lies far beyond what was heard of its walls. Drive towards it.");
        doubts.add(
                doubts.sides()
                        .boxed()
                        .flatMap(side -> coverage.openings(side).stream()
                                .map(gap -> ring.pointOn(side, (gap.start() + gap.end()) / 2))),
                "A wall falls silent for a long way, where the room may go on. Drive along it.");
        doubts.add(
                screens.stream().filter(screen -> screen.contradicts(ring)).map(Screen::middle),
                "A surface was heard that does not fit the room's outline. Ping nearer to it.");
        return doubts.advice;
    }

    private void add(Stream<Vector3> places, String text) {
        places.findFirst().ifPresent(place -> advice.add(new Advice(text, place)));
    }

    private IntStream sides() {
        return IntStream.range(0, ring.size());
    }

    private Stream<Vector3> middles(IntPredicate inDoubt) {
        return sides().filter(inDoubt).mapToObj(side -> ring.pointOn(side, ring.length(side) / 2));
    }
}

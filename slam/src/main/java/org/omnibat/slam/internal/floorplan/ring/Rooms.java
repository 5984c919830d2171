package org.omnibat.slam.internal.floorplan.ring;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Landmarks;
import org.omnibat.slam.internal.acoustics.Reflector;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.geometry.Spread;
import org.omnibat.slam.internal.tracking.Surroundings;

/** Rings as surroundings: a device hears the walls and corners of the room that it is in. Walls are numbered ring by ring. */
public final class Rooms implements Surroundings {
    private final List<Ring> rings;
    private final IntPredicate sure;
    private final Landmarks landmarks;
    private final int[] firstWalls;

    /** Where rings overlap, the earlier one counts. {@code sure} says of each whether it is beyond much doubt. */
    public Rooms(List<Ring> rings, IntPredicate sure) {
        this.sure = sure;
        this.rings = rings;
        firstWalls = new int[rings.size()];
        List<Plane> planes = new ArrayList<>();
        List<Vector3> pivots = new ArrayList<>();
        for (int room = 0; room < rings.size(); room++) {
            firstWalls[room] = planes.size();
            Vector3 centre = Spread.centreOf(rings.get(room).corners());
            for (Side side : rings.get(room).sides()) {
                planes.add(side.plane());
                pivots.add(centre);
            }
        }
        landmarks = new Landmarks(2, planes, pivots);
    }

    @Override
    public Landmarks landmarks() {
        return landmarks;
    }

    @Override
    public boolean isSure(Vector3 place) {
        return IntStream.range(0, rings.size())
                .anyMatch(room -> sure.test(room) && rings.get(room).contains(place));
    }

    public int firstWall(int room) {
        return firstWalls[room];
    }

    /** A ring with its walls where a fit has put them; as it was, if they no longer make one. */
    public Ring moved(int room, Landmarks fitted) {
        Ring ring = rings.get(room);
        Ring moved = Ring.of(IntStream.range(0, ring.size())
                .mapToObj(side -> ring.sides().get(side).at(fitted.planes().get(firstWalls[room] + side)))
                .toList());
        return moved == null ? ring : moved;
    }

    @Override
    public List<Reflector> audibleFrom(Vector3 place) {
        for (int room = 0; room < rings.size(); room++) {
            if (rings.get(room).contains(place)) {
                return audibleIn(rings.get(room), firstWalls[room], place);
            }
        }
        return List.of();
    }

    /** The nearest wall first, since it is the likeliest to be heard and so narrows the search for the others. */
    private static List<Reflector> audibleIn(Ring ring, int first, Vector3 place) {
        List<Reflector> audible = new ArrayList<>();
        IntStream.range(0, ring.size())
                .filter(side -> ring.hearsWall(side, place))
                .boxed()
                .sorted(Comparator.comparingDouble(side -> ring.plane(side).distanceFrom(place)))
                .forEach(side -> audible.add(Reflector.wall(first + side)));
        for (int corner = 0; corner < ring.size(); corner++) {
            if (ring.echoesSharply(corner) && ring.seesCorner(corner, place)) {
                audible.add(new Reflector(first + ring.previous(corner), first + corner));
            }
        }
        return audible;
    }
}

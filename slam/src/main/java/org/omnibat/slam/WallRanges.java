package org.omnibat.slam;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** A waypoint's few ranges, in the order given. Two arrays take a third of a hash map's memory, and paths are long. */
final class WallRanges extends AbstractMap<String, Double> {
    private final String[] walls;
    private final double[] metres;

    WallRanges(Map<String, Double> ranges) {
        walls = new String[ranges.size()];
        metres = new double[walls.length];
        int at = 0;
        for (Map.Entry<String, Double> range : ranges.entrySet()) {
            walls[at] = range.getKey();
            metres[at++] = range.getValue();
        }
    }

    @Override
    public Set<Map.Entry<String, Double>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public Iterator<Map.Entry<String, Double>> iterator() {
                return IntStream.range(0, walls.length)
                        .mapToObj(at -> Map.entry(walls[at], metres[at]))
                        .iterator();
            }

            @Override
            public int size() {
                return walls.length;
            }
        };
    }
}

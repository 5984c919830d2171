package org.omnibat.slam.internal.graph;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.omnibat.slam.internal.acoustics.Sighting;

/**
 * A part of the path across which too few walls' echoes carry on, though walls are heard up to it and from it on. The robot went
 * through a doorway there, or was moved in a way that its odometry missed.
 *
 * @param first the first keyframe whose link no wall vouches for
 * @param last the last such keyframe
 */
public record Fracture(int first, int last) {
    /** It takes two walls at least 30° from parallel to vouch for a link. */
    private static final double CROSSING_COSINE = 0.87;

    /** Each must be heard twice among so many keyframes to either side. */
    private static final int SPAN_KEYFRAMES = 4;

    /** A shorter track may be chance. */
    private static final int FEWEST_SIGHTINGS = 6;

    /** A longer gap is a place where little can be heard. */
    private static final int LONGEST_KEYFRAMES = 16;

    /** In the order of travel. */
    public static List<Fracture> among(List<Segment> segments) {
        List<Segment> walls = segments.stream()
                .filter(segment -> segment.count() >= FEWEST_SIGHTINGS)
                .toList();
        List<BitSet> bridged = walls.stream().map(Fracture::bridgedBy).toList();
        BitSet vouched = new BitSet();
        for (int a = 0; a < walls.size(); a++) {
            for (int b = 0; b < a; b++) {
                if (bridged.get(a).intersects(bridged.get(b))
                        && Math.abs(walls.get(a).plane().cosineTo(walls.get(b).plane())) < CROSSING_COSINE) {
                    BitSet both = (BitSet) bridged.get(a).clone();
                    both.and(bridged.get(b));
                    vouched.or(both);
                }
            }
        }
        List<Fracture> fractures = new ArrayList<>();
        int first = vouched.nextClearBit(Math.max(0, vouched.nextSetBit(0)));
        for (int end = vouched.nextSetBit(first); end >= 0; end = vouched.nextSetBit(first)) {

            if (end - first <= LONGEST_KEYFRAMES) {
                fractures.add(new Fracture(first, end - 1));
            }
            first = vouched.nextClearBit(end);
        }
        return fractures;
    }

    private static BitSet bridgedBy(Segment wall) {
        BitSet links = new BitSet();
        List<Sighting> heard = wall.sightings();
        for (int at = 2; at + 1 < heard.size(); at++) {
            for (int link = heard.get(at - 1).keyframe() + 1;
                    link <= heard.get(at).keyframe();
                    link++) {
                if (link - heard.get(at - 2).keyframe() <= SPAN_KEYFRAMES
                        && heard.get(at + 1).keyframe() - link < SPAN_KEYFRAMES) {
                    links.set(link);
                }
            }
        }
        return links;
    }
}

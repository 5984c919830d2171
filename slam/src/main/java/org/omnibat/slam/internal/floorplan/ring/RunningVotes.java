package org.omnibat.slam.internal.floorplan.ring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** For each bin, the most that any run of consecutive voters gave it beyond their quorums: Kadane's algorithm, in many bins at once. */
public final class RunningVotes {
    private final float[] running;
    private final float[] best;

    /** The sum of the quorums when each bin last had a vote. A bin pays for the voters since then when it gets the next. */
    private final float[] paid;

    private float before;
    private float owed;

    public RunningVotes(int bins) {
        running = new float[bins];
        best = new float[bins];
        paid = new float[bins];
    }

    public void nextVoter(double quorum) {
        before = owed;
        owed += (float) quorum;
    }

    /** A vote counts for the two bin edges on either side of its place. */
    public void add(double place, float vote) {
        int lower = (int) place;
        for (int bin = lower; bin <= lower + 1 && lower >= 0 && bin < best.length; bin++) {
            if (paid[bin] != owed) {
                running[bin] = Math.max(0, running[bin] - (before - paid[bin])) - (owed - before);
                paid[bin] = owed;
            }
            running[bin] += vote;
            if (running[bin] > best[bin]) {
                best[bin] = running[bin];
            }
        }
    }

    /** The best bins, best first, each more than {@code apart} from the others. This uses up the votes. */
    public List<Integer> summits(int most, int apart) {
        List<Integer> summits = new ArrayList<>();
        while (summits.size() < most) {
            int top = 0;
            for (int bin = 0; bin < best.length; bin++) {
                top = best[bin] > best[top] ? bin : top;
            }
            if (best[top] == 0) {
                break;
            }
            summits.add(top);
            Arrays.fill(best, Math.max(0, top - apart), Math.min(best.length, top + apart + 1), 0);
        }
        return summits;
    }
}

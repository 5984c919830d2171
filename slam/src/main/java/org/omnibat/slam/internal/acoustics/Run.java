package org.omnibat.slam.internal.acoustics;

/** A run of consecutive pings, and their evidence. */
public record Run(int from, int to, double nats) {
    /** The run with the largest sum, by Kadane's algorithm. */
    public static Run best(double[] nats) {
        Run best = new Run(0, 0, 0);
        int from = 0;
        double sum = 0;
        for (int i = 0; i < nats.length; i++) {
            from = sum > 0 ? from : i;
            sum = Math.max(0, sum) + nats[i];
            best = sum > best.nats ? new Run(from, i + 1, sum) : best;
        }
        return best;
    }
}

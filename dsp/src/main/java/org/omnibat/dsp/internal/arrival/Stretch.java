package org.omnibat.dsp.internal.arrival;

/** The samples of a recording from one index up to but not including another. */
public record Stretch(int from, int to) {
    public int length() {
        return to - from;
    }
}

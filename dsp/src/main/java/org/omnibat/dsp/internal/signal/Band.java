package org.omnibat.dsp.internal.signal;

/** A range of frequencies. */
public record Band(double lowHertz, double highHertz) {
    public double width() {
        return highHertz - lowHertz;
    }

    public double centre() {
        return (lowHertz + highHertz) / 2;
    }

    /** 0 outside the band and 1 inside, with each edge faded over this share of the width. */
    public double taper(double hertz, double edgeShare) {
        return Samples.fadeIn(Math.min(hertz - lowHertz, highHertz - hertz) / (edgeShare * width()));
    }

    /** The band with this share of its width added on each side, as far as the sample rate allows. */
    public Band widened(double share, double rate) {
        return new Band(Math.max(0, lowHertz - share * width()), Math.min(rate / 2, highHertz + share * width()));
    }

    /** The first bin in the band, for a transform of this size. */
    public int firstBin(int size, double rate) {
        return (int) (lowHertz / rate * size) + 1;
    }

    /** The first bin above the band. */
    public int endBin(int size, double rate) {
        return (int) Math.ceil(highHertz / rate * size);
    }
}

package org.omnibat.tools.sim.echo;

/**
 * A path as it looks from the side, with floor and ceiling unfolded. It is straight but for one knee, where an edge
 * bends it. Distances are metres along the track.
 */
record Climb(double startHeight, double knee, double kneeHeight, double end, double endHeight) {
    double heightAt(double along) {
        return along < knee
                ? startHeight + (kneeHeight - startHeight) * along / knee
                : kneeHeight + (endHeight - kneeHeight) * (along - knee) / (end - knee);
    }

    double length() {
        return slant(knee, kneeHeight - startHeight) + slant(end - knee, endHeight - kneeHeight);
    }

    /** The ray's width across its axis. */
    double rayWidth(double along) {
        double length = length();
        return Fresnel.width(along * length / end, length);
    }

    /** The ray's height, where it is cut by an upright plane. */
    double rayHeight(double along) {
        return rayWidth(along) * length() / end;
    }

    private static double slant(double run, double rise) {
        return Math.sqrt(run * run + rise * rise);
    }
}

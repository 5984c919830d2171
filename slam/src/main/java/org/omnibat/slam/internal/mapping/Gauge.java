package org.omnibat.slam.internal.mapping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.geometry.Spread;

/**
 * Holds the frame by the walls: on the whole they neither shift nor turn. Uncertainties are then those of the room's
 * shape and of the path within it, free of the first heading's error, and the frame stays put between revisions.
 */
final class Gauge {
    /** Holds to a tenth of a millimetre or of a milliradian. */
    static final double WEIGHT = 1e8;

    /** The walls hold the frame once each direction has this share of their echoes. */
    private static final double LEAST_SHARE = 0.05;

    private static final List<Vector3> AXES = List.of(new Vector3(0, 0, 1), new Vector3(1, 0, 0), new Vector3(0, 1, 0));

    private final List<Plane> start;
    private final Vector3 centre;
    private final double[] shares;
    private final int shifts;
    private final int turns;

    /** {@code holdTilt} also holds which way is up, which odometry would otherwise decide. */
    Gauge(Estimate estimate, boolean holdTilt) {
        start = estimate.scene.planes();
        centre = Spread.of(estimate.path(), estimate.dimension()).centre();
        shares = new double[start.size()];
        estimate.matches.forEach(matches -> matches.forEach(
                match -> shares[match.route().first()] += match.route().isDirect() ? 1 : 0));
        double all = Math.max(1, Arrays.stream(shares).sum());
        List<Vector3> normals = new ArrayList<>();
        for (int wall = 0; wall < shares.length; wall++) {
            shares[wall] /= all;
            Vector3 normal = start.get(wall).normal().times(Math.sqrt(shares[wall] * shares.length));
            normals.addAll(List.of(normal, normal.times(-1)));
        }
        boolean holds = !normals.isEmpty()
                && Math.pow(Spread.of(normals, estimate.dimension()).narrowest(), 2) > LEAST_SHARE;
        shifts = holds ? estimate.dimension() : 0;

        turns = !holds ? 0 : estimate.dimension() == 3 && (holdTilt || !estimate.hasOdometry) ? 3 : 1;
    }

    /** How many freedoms are held; none while the walls cannot. */
    int size() {
        return shifts + turns;
    }

    /** One wall's share of how far the frame has moved in one freedom, and its gradient. */
    double share(int freedom, int wall, Scene scene, Gradient gradient) {
        Plane was = start.get(wall);
        Plane is = scene.planes().get(wall);
        if (freedom < shifts) {
            double share = shares[wall] * was.normal().get(freedom);
            scene.addWall(wall, share, centre.times(-share), gradient);
            return share * (is.distanceFrom(centre) - was.distanceFrom(centre));
        }
        Vector3 sideways = AXES.get(freedom - shifts).cross(was.normal()).times(shares[wall]);
        scene.addWall(wall, 0, sideways, gradient);
        return sideways.dot(is.normal());
    }
}

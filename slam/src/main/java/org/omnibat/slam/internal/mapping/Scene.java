package org.omnibat.slam.internal.mapping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.room.Route;

/**
 * The unknowns that all pings share: the odometry's biases, then each wall's offset and tilts. Gradients count a pose's
 * unknowns (position, then heading) before these.
 *
 * @param bounces the pairs of walls that are known to share an echo
 */
record Scene(int dimension, double[] biases, List<Plane> planes, List<Route> bounces) {
    static Scene empty(int dimension) {
        return new Scene(dimension, new double[Motion.BIASES], List.of(), List.of());
    }

    int poseSize() {
        return dimension + 1;
    }

    int size() {
        return Motion.BIASES + dimension * planes.size();
    }

    /** The index of a wall's offset in a gradient; its tilts follow. */
    int indexOf(int wall) {
        return poseSize() + Motion.BIASES + dimension * wall;
    }

    Scene with(List<Plane> otherPlanes, List<Route> otherBounces) {
        return new Scene(dimension, biases, List.copyOf(otherPlanes), otherBounces);
    }

    Scene moved(double[] delta, int from) {
        double[] movedBiases = new double[Motion.BIASES];
        Arrays.setAll(movedBiases, bias -> biases[bias] + delta[from + bias]);
        List<Plane> moved = new ArrayList<>();
        int at = from + Motion.BIASES;
        for (Plane plane : planes) {
            moved.add(plane.moved(delta[at], delta[at + 1], dimension == 3 ? delta[at + 2] : 0));
            at += dimension;
        }
        return new Scene(dimension, movedBiases, moved, bounces);
    }

    Pose moved(Pose pose, double[] delta, int from) {
        double rise = dimension == 3 ? delta[from + 2] : 0;
        return new Pose(
                pose.x() + delta[from],
                pose.y() + delta[from + 1],
                pose.z() + rise,
                pose.yaw() + delta[from + dimension]);
    }

    /** The range of an echo at a place, and its gradient. */
    double range(Route route, Vector3 place, Gradient gradient) {
        Plane first = planes.get(route.first());
        double toFirst = first.distanceFrom(place);
        gradient.clear();
        if (route.isDirect()) {
            addPlace(first.normal().times(-1), gradient);
            addWall(route.first(), 1, place.times(-1), gradient);
            return toFirst;
        }
        Plane second = planes.get(route.second());
        double toSecond = second.distanceFrom(place);
        double cosine = first.cosineTo(second);
        double range = Route.byBoth(toFirst, toSecond, cosine);
        double byFirst = (toFirst - cosine * toSecond) / range;
        double bySecond = (toSecond - cosine * toFirst) / range;
        double byCosine = -toFirst * toSecond / range;
        addPlace(first.normal().times(-byFirst).minus(second.normal().times(bySecond)), gradient);
        addWall(route.first(), byFirst, second.normal().times(byCosine).minus(place.times(byFirst)), gradient);
        addWall(route.second(), bySecond, first.normal().times(byCosine).minus(place.times(bySecond)), gradient);
        return range;
    }

    private void addPlace(Vector3 byPlace, Gradient gradient) {
        for (int axis = 0; axis < dimension; axis++) {
            gradient.add(axis, byPlace.get(axis));
        }
    }

    /** Adds the derivatives by one wall, from those by its offset and by its normal. */
    void addWall(int wall, double byOffset, Vector3 byNormal, Gradient gradient) {
        Plane plane = planes.get(wall);
        gradient.add(indexOf(wall), byOffset);
        gradient.add(indexOf(wall) + 1, byNormal.dot(plane.along()));
        if (dimension == 3) {
            gradient.add(indexOf(wall) + 2, byNormal.dot(plane.across()));
        }
    }
}

package org.omnibat.slam.internal.ranges;

import org.omnibat.slam.Vector3;

/** Running sums of vectors and of their outer products, with no allocation for each. */
final class Moments {
    private double x;
    private double y;
    private double z;
    private double xx;
    private double xy;
    private double xz;
    private double yy;
    private double yz;
    private double zz;

    static Matrix3 squares(Vector3[] vectors) {
        Moments moments = new Moments();
        for (Vector3 vector : vectors) {
            moments.add(vector, Vector3.ZERO);
        }
        return moments.squares();
    }

    void add(Vector3 point, Vector3 origin) {
        double dx = point.x() - origin.x();
        double dy = point.y() - origin.y();
        double dz = point.z() - origin.z();
        x += dx;
        y += dy;
        z += dz;
        xx += dx * dx;
        xy += dx * dy;
        xz += dx * dz;
        yy += dy * dy;
        yz += dy * dz;
        zz += dz * dz;
    }

    Vector3 sum() {
        return new Vector3(x, y, z);
    }

    Matrix3 squares() {
        return new Matrix3(new Vector3(xx, xy, xz), new Vector3(xy, yy, yz), new Vector3(xz, yz, zz));
    }
}

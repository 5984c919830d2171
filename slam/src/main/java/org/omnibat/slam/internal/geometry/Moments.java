package org.omnibat.slam.internal.geometry;

import org.omnibat.slam.Vector3;

/** Weighted running sums of vectors and of their outer products, with no allocation for each. */
public final class Moments {
    private double x;
    private double y;
    private double z;
    private double xx;
    private double xy;
    private double xz;
    private double yy;
    private double yz;
    private double zz;

    public static Matrix3 squares(Vector3[] vectors) {
        Moments moments = new Moments();
        for (Vector3 vector : vectors) {
            moments.add(vector, 1);
        }
        return moments.squares();
    }

    public void add(Vector3 vector, double weight) {
        double wx = weight * vector.x();
        double wy = weight * vector.y();
        double wz = weight * vector.z();
        x += wx;
        y += wy;
        z += wz;
        xx += wx * vector.x();
        xy += wx * vector.y();
        xz += wx * vector.z();
        yy += wy * vector.y();
        yz += wy * vector.z();
        zz += wz * vector.z();
    }

    public void add(Moments other, double weight) {
        x += weight * other.x;
        y += weight * other.y;
        z += weight * other.z;
        xx += weight * other.xx;
        xy += weight * other.xy;
        xz += weight * other.xz;
        yy += weight * other.yy;
        yz += weight * other.yz;
        zz += weight * other.zz;
    }

    /** The squares about the mean, given the sum of the weights. */
    public Matrix3 scatter(double weights) {
        return weights == 0 ? squares() : squares().plus(Matrix3.outer(sum(), sum().times(-1 / weights)));
    }

    public Vector3 sum() {
        return new Vector3(x, y, z);
    }

    public Matrix3 squares() {
        return new Matrix3(new Vector3(xx, xy, xz), new Vector3(xy, yy, yz), new Vector3(xz, yz, zz));
    }
}

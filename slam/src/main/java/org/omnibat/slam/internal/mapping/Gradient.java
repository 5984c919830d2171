package org.omnibat.slam.internal.mapping;

/** The derivatives of one predicted quantity: by the pose's unknowns first, then by the scene's. Reused, not kept. */
final class Gradient {
    private static final int MOST_TERMS = 12;

    final int[] index = new int[MOST_TERMS];
    final double[] value = new double[MOST_TERMS];
    int size;

    Gradient clear() {
        size = 0;
        return this;
    }

    void add(int unknown, double derivative) {
        index[size] = unknown;
        value[size++] = derivative;
    }

    double dot(double[] vector) {
        double sum = 0;
        for (int term = 0; term < size; term++) {
            sum += value[term] * vector[index[term]];
        }
        return sum;
    }

    /** A symmetric matrix times this gradient. */
    double[] through(double[][] matrix) {
        double[] product = new double[matrix.length];
        for (int term = 0; term < size; term++) {
            double[] row = matrix[index[term]];
            for (int i = 0; i < product.length; i++) {
                product[i] += value[term] * row[i];
            }
        }
        return product;
    }
}

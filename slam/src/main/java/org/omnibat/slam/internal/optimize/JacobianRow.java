package org.omnibat.slam.internal.optimize;

import java.util.Arrays;

/** The derivatives of one quantity by the few unknowns that it depends on. It can be cleared and used again. */
public class JacobianRow {
    /** In rising order. */
    int[] indices = new int[16];

    double[] values = new double[16];
    int count;

    public void begin() {
        count = 0;
    }

    /** A repeated index adds up; a negative one is a fixed unknown. */
    public void derivative(int index, double value) {
        if (index < 0) {
            return;
        }
        int place = count;
        while (place > 0 && indices[place - 1] > index) {
            place--;
        }
        if (place > 0 && indices[place - 1] == index) {
            values[place - 1] += value;
        } else {
            insert(place, index, value);
        }
    }

    /** Adds a multiple of this row to the residual that {@code out} has begun. */
    public void addTo(Residuals out, double factor) {
        for (int k = 0; k < count; k++) {
            out.derivative(indices[k], factor * values[k]);
        }
    }

    private void insert(int place, int index, double value) {
        if (count == indices.length) {
            indices = Arrays.copyOf(indices, 2 * count);
            values = Arrays.copyOf(values, 2 * count);
        }
        for (int k = count++; k > place; k--) {
            indices[k] = indices[k - 1];
            values[k] = values[k - 1];
        }
        indices[place] = index;
        values[place] = value;
    }
}

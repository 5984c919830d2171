package org.omnibat.tools.solve;

import java.util.Arrays;
import org.omnibat.config.InputException;
import org.omnibat.slam.Vector3;

/** The value of {@code --normal}: a wall's id and the direction in which it faces. */
public record KnownNormal(String wall, Vector3 outward) {
    /** Reads {@code WALL=X,Y,Z}; in 2D the Z may be left out. */
    public static KnownNormal parse(String text, int dimension) {
        int equals = text.lastIndexOf('=');
        double[] numbers = numbers(text.substring(equals + 1));
        if (equals <= 0 || numbers.length < dimension || numbers.length > 3) {
            String example = dimension == 2 ? "w0=0,-1" : "w0=0,0,-1";
            throw new InputException(
                    "--normal " + InputException.quote(text) + " must be a wall and a direction, such as " + example);
        }
        double[] all = Arrays.copyOf(numbers, 3);
        return new KnownNormal(text.substring(0, equals).strip(), new Vector3(all[0], all[1], all[2]));
    }

    private static double[] numbers(String text) {
        try {
            return Arrays.stream(text.split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        } catch (NumberFormatException notNumbers) {
            return new double[0];
        }
    }
}

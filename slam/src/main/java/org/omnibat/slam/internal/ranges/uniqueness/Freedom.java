package org.omnibat.slam.internal.ranges.uniqueness;

import java.util.List;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Matrix3;
import org.omnibat.slam.internal.ranges.model.Geometry;

/** A way in which a room or its path can change and keep its distances. */
public sealed interface Freedom {
    /** Every wall is parallel to {@code along}, so each waypoint can slide that way. */
    record Slide(Vector3 along) implements Freedom {}

    /** The path has no width in the directions {@code across}, so walls can turn about it and change sides. */
    record FlatPath(List<Vector3> across) implements Freedom {}

    /** One wall was heard only from a line or plane, and can be mirrored in it. */
    record Flip(int wall, Vector3 across) implements Freedom {}

    /** Room and path can be strained together. */
    record Strain(List<Matrix3> strains) implements Freedom {}

    /** Another room, far from this one, fits as well. */
    record Rival(Geometry other) implements Freedom {}

    /** The distances hold these walls too weakly, for none of the other reasons. */
    record Loose(List<Integer> walls) implements Freedom {}
}

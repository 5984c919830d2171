package org.omnibat.slam;

import org.jspecify.annotations.Nullable;

/**
 * What to do next for a better map.
 *
 * @param goTo a place in the map's frame where further pings would help, if one is known
 */
public record Advice(String text, @Nullable Vector3 goTo) {}

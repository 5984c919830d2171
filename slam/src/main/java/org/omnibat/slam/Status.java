package org.omnibat.slam;

/** How far a map can be trusted. Where several apply, the one declared first is given. */
public enum Status {
    /** Too little was heard. Any walls listed are guesses. */
    INSUFFICIENT,
    /** Different rooms fit within the noise. One is shown. */
    AMBIGUOUS,
    /** The walls listed are trusted, but they do not close the room. */
    PARTIAL,
    /** One room fits, up to a rigid motion. */
    UNIQUE
}

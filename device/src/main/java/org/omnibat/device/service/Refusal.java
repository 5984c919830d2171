package org.omnibat.device.service;

/** The service cannot do what was asked just now. The message is one line that says why. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    public enum Reason {
        /** It is starting or stopping, or the sound card cannot be used. */
        UNAVAILABLE,
        /** It is paused or calibrating, or a stored file stands in the way. */
        CONFLICT,
        /** Too much is waiting already. */
        BUSY,
        /** The disk is full or failing, or the cap is reached. */
        NO_SPACE,
        /** There is no such survey or room. */
        NOT_FOUND
    }

    private final Reason reason;

    public Refusal(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    static Refusal stopping() {
        return new Refusal(Reason.UNAVAILABLE, "the service is stopping");
    }

    public Reason reason() {
        return reason;
    }
}

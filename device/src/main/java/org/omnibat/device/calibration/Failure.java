package org.omnibat.device.calibration;

/** A measurement that cannot be trusted. The message names the cause and the cure. */
final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;

    Failure(String message) {
        super(message);
    }
}

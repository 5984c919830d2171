package org.omnibat.device.service;

/** What the service is doing. */
public enum State {
    /** Opening the sound card, or catching up with the survey after a restart. */
    STARTING,
    /** A ping would work. */
    READY,
    /** Silent until it is told to resume. */
    PAUSED,
    /** Measuring the device; pings are refused meanwhile. */
    CALIBRATING,
    /** The sound card, the disk, the pins or the map to locate in cannot be used. The service recovers by itself once they can. */
    FAULT
}

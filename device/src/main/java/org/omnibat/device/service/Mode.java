package org.omnibat.device.service;

/** What the service does with its pings. */
public enum Mode {
    /** Makes a new map. */
    MAPPING,
    /** Finds the robot in a saved map, and adds the rooms that it lacks. */
    EXTENDING,
    /** Finds the robot in a saved map, which stays as it is. */
    LOCATING
}

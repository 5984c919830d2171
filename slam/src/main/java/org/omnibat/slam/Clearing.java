package org.omnibat.slam;

/** A disc of floor that was heard to be clear at the height of the device. The radius is in metres. */
public record Clearing(Vector3 centre, double radius) {}

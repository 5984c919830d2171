package org.omnibat.device.gpio;

/** Tells a press from a long press. A press counts on release; a long press as soon as it has lasted. */
final class Button {
    private final Debouncer contact;
    private final long longPressMillis;
    private final Runnable onPress;
    private final Runnable onLongPress;
    private boolean undecided;
    private long pressedAtMillis;

    Button(Debouncer contact, long longPressMillis, Runnable onPress, Runnable onLongPress) {
        this.contact = contact;
        this.longPressMillis = longPressMillis;
        this.onPress = onPress;
        this.onLongPress = onLongPress;
    }

    void sample(boolean isDown, long millis) {
        Debouncer.Edge edge = contact.sample(isDown, millis);
        if (edge == Debouncer.Edge.CLOSED) {
            undecided = true;
            pressedAtMillis = millis;
        } else if (undecided && edge == Debouncer.Edge.OPENED) {
            undecided = false;
            onPress.run();
        } else if (undecided && millis - pressedAtMillis >= longPressMillis) {
            undecided = false;
            onLongPress.run();
        }
    }
}

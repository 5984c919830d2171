package org.omnibat.device.table;

/** East Asian keyboards type wide forms of the digits, letters and brackets of ASCII. */
final class FullWidth {
    private static final char FIRST = '\uFF01';
    private static final char LAST = '\uFF5E';

    private FullWidth() {}

    /** The text with ASCII in their place, character for character. */
    static String narrowed(String text) {
        char[] letters = text.toCharArray();
        for (int i = 0; i < letters.length; i++) {
            if (letters[i] >= FIRST && letters[i] <= LAST) {
                letters[i] = (char) (letters[i] - FIRST + '!');
            }
        }
        return new String(letters);
    }
}

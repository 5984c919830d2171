package org.omnibat.config;

import java.util.Collection;
import java.util.Comparator;

/** Finds what a misspelt key was meant to be. */
final class Spelling {
    private Spelling() {}

    /** A key in the wrong section is as common as a slip, so the last part counts on its own too. */
    static String nearest(String key, Collection<String> known) {
        return known.stream()
                .min(Comparator.comparingDouble(
                        candidate -> difference(key, candidate) + 2 * difference(lastPart(key), lastPart(candidate))))
                .orElseThrow();
    }

    private static String lastPart(String key) {
        return key.substring(key.lastIndexOf('.') + 1);
    }

    /** The share of their letters outside the longest common subsequence, from 0 to 1. */
    private static double difference(String a, String b) {
        int[] common = new int[b.length() + 1];
        for (int i = 0; i < a.length(); i++) {
            int[] above = common.clone();
            for (int j = 0; j < b.length(); j++) {
                common[j + 1] = a.charAt(i) == b.charAt(j) ? above[j] + 1 : Math.max(above[j + 1], common[j]);
            }
        }
        return 1 - 2.0 * common[b.length()] / (a.length() + b.length());
    }
}

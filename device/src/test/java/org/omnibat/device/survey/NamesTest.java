package org.omnibat.device.survey;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NamesTest {
    @Test
    void numbersOfAnyLengthGoByValue() {
        List<String> names = List.of("a", "a2", "A03", "a10", "a10b9", "a10b10", "a99999999999999999999999", "b1");

        assertEquals(names, names.stream().sorted().sorted(Names.NATURAL_ORDER).toList());
    }

    @Test
    void theOrderIsTotal() {
        Random random = new Random(5);
        List<String> names = Stream.generate(() -> random.ints(random.nextInt(6), 0, 8)
                        .mapToObj(i -> "0019aA-_".substring(i, i + 1))
                        .collect(Collectors.joining()))
                .distinct()
                .limit(600)
                .sorted(Names.NATURAL_ORDER)
                .toList();
        for (int i = 0; i < names.size(); i++) {
            for (int j = 0; j < i; j++) {
                assertTrue(Names.NATURAL_ORDER.compare(names.get(j), names.get(i)) < 0);
                assertTrue(Names.NATURAL_ORDER.compare(names.get(i), names.get(j)) > 0);
            }
        }
    }
}

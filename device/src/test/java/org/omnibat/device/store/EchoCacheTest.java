package org.omnibat.device.store;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.omnibat.device.survey.RecordedPing;
import org.omnibat.dsp.Echo;
import org.omnibat.dsp.EchoProfile;
import org.omnibat.dsp.Flaw;
import org.omnibat.dsp.PingEchoes;

class EchoCacheTest {
    private static final List<PingEchoes> HEARD = List.of(
            new PingEchoes(List.of(new Echo(1.25, 0.0078125, 0.5, 0.75, 9)), EchoProfile.EMPTY, null),
            PingEchoes.rejected("a bang"),
            new PingEchoes(List.of(new Echo(1, 2, 3, 4, 5), new Echo(6, 7, 8, 9, 10)), EchoProfile.EMPTY, null)
                    .withFlaws(List.of(new Flaw(Flaw.Kind.NOISE, "a whine"))));

    private final List<RecordedPing> pings = new ArrayList<>();
    private EchoCache cache;
    private Path file;

    @BeforeEach
    void fill(@TempDir Path survey) throws IOException {
        cache = new EchoCache(survey);
        file = survey.resolve(".echoes");
        for (PingEchoes heard : HEARD) {
            String id = "ping-" + pings.size();
            Path recording = Files.writeString(survey.resolve(id + ".wav"), "sound");
            pings.add(new RecordedPing(id, recording, null, null));
            cache.add(recording, heard);
        }
    }

    @Test
    void damageCostsOnlyTheEntriesFromThereOnAndTheyCanBeAddedAgain() throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            byte[] bytes = Files.readAllBytes(file);
            int place = random.nextInt(bytes.length);
            bytes[place] ^= (byte) (1 + random.nextInt(255));
            Files.write(file, trial % 2 == 0 ? bytes : Arrays.copyOf(bytes, place));
            List<PingEchoes> kept = restored();
            assertEquals(HEARD.subList(0, Math.min(kept.size(), HEARD.size() - 1)), kept);
            for (int i = kept.size(); i < HEARD.size(); i++) {
                cache.add(pings.get(i).file(), HEARD.get(i));
            }
            assertEquals(HEARD, restored());
        }
    }

    @Test
    void aRecordingThatWasTornOrRemovedIsNotVouchedFor() throws IOException {
        Files.writeString(pings.get(2).file(), "so");
        assertEquals(HEARD.subList(0, 2), restored());
        pings.remove(0);
        assertEquals(List.of(), restored());
    }

    @Test
    void anOlderFrontEndsVerdictIsDropped() throws IOException {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        DataOutputStream firstFormat = new DataOutputStream(content);
        firstFormat.writeByte(1);
        firstFormat.writeUTF("ping-0.wav 5");
        firstFormat.writeUTF("samples were lost during the sweep");
        CRC32 crc = new CRC32();
        crc.update(content.toByteArray());
        ByteBuffer entry = ByteBuffer.allocate(8 + content.size());
        Files.write(
                file,
                entry.putInt(content.size())
                        .putInt((int) crc.getValue())
                        .put(content.toByteArray())
                        .array());

        assertEquals(List.of(), restored());
        assertEquals(0, Files.size(file));
    }

    private List<PingEchoes> restored() {
        List<PingEchoes> found = new ArrayList<>();
        int count = cache.restore(pings, (ping, heard) -> found.add(heard));
        assertEquals(found.size(), count);
        return found;
    }
}

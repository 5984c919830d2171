package org.omnibat.device.store;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.zip.CRC32;
import org.omnibat.device.survey.RecordedPing;
import org.omnibat.dsp.Echo;
import org.omnibat.dsp.EchoProfile;
import org.omnibat.dsp.Flaw;
import org.omnibat.dsp.PingEchoes;

/**
 * The echoes of a survey's pings, kept so that a restart need not listen to hours of recordings again. It is only a
 * short cut: it is never synced, and from the first entry that is damaged, stale or of another format it is dropped.
 *
 * <p>An entry is its length, its CRC-32 and its content.
 */
public final class EchoCache {
    private static final Logger LOG = Logger.getLogger(EchoCache.class.getName());

    /** Raised also whenever the front end comes to hear other echoes, so that old ones are not trusted. */
    private static final int FORMAT = 3;

    private static final int HEAD_BYTES = 2 * Integer.BYTES;

    /** Thirty times the largest real entry. */
    private static final int LONGEST_ENTRY_BYTES = 1 << 16;

    private final Path file;

    public EchoCache(Path survey) {
        file = survey.resolve(".echoes");
    }

    /** Adds the next ping. A failure costs only time at the next start. */
    public void add(Path recording, PingEchoes heard) {
        try {
            byte[] content = encode(recording, heard);
            ByteBuffer entry = ByteBuffer.allocate(HEAD_BYTES + content.length);
            Files.write(
                    file,
                    entry.putInt(content.length)
                            .putInt(checksum(content))
                            .put(content)
                            .array(),
                    CREATE,
                    APPEND);
        } catch (IOException failure) {
            LOG.log(Level.FINE, "the echoes were not cached", failure);
        }
    }

    /** Gives the echoes of as many leading pings as it holds, forgets all after them, and returns their number. */
    public int restore(List<RecordedPing> pings, BiConsumer<RecordedPing, PingEchoes> each) {
        int restored = 0;
        try (FileChannel channel = FileChannel.open(file, CREATE, READ, WRITE)) {
            InputStream in = new BufferedInputStream(Channels.newInputStream(channel));
            long goodBytes = 0;
            for (RecordedPing ping : pings) {
                byte[] content = nextContent(in);
                Optional<PingEchoes> heard = decode(content, ping.file());
                if (heard.isEmpty()) {
                    break;
                }
                each.accept(ping, heard.get());
                goodBytes += HEAD_BYTES + content.length;
                restored++;
            }
            channel.truncate(goodBytes);
        } catch (IOException failure) {
            LOG.log(Level.FINE, "the cached echoes cannot be used", failure);
        }
        return restored;
    }

    /** Empty at the end of the file and at a damaged entry. */
    private static byte[] nextContent(InputStream in) throws IOException {
        ByteBuffer head = ByteBuffer.wrap(in.readNBytes(HEAD_BYTES));
        int length = head.remaining() == HEAD_BYTES ? head.getInt() : 0;
        if (length <= 0 || length > LONGEST_ENTRY_BYTES) {
            return new byte[0];
        }
        byte[] content = in.readNBytes(length);
        return content.length == length && checksum(content) == head.getInt() ? content : new byte[0];
    }

    private static byte[] encode(Path recording, PingEchoes heard) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeByte(FORMAT);
        out.writeUTF(identityOf(recording));
        out.writeUTF(Objects.requireNonNullElse(heard.problem(), ""));
        out.writeByte(heard.flaws().size());
        for (Flaw flaw : heard.flaws()) {
            out.writeUTF(flaw.kind().name());
            out.writeUTF(flaw.finding());
        }
        for (Echo echo : heard.echoes()) {
            for (double number :
                    new double[] {echo.range(), echo.delay(), echo.sigma(), echo.strength(), echo.salience()}) {
                out.writeFloat((float) number);
            }
        }
        return bytes.toByteArray();
    }

    private static Optional<PingEchoes> decode(byte[] content, Path recording) throws IOException {
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(content));
        if (in.read() != FORMAT || !in.readUTF().equals(identityOf(recording))) {
            return Optional.empty();
        }
        String problem = in.readUTF();
        List<Flaw> flaws = new ArrayList<>();
        for (int left = in.readByte(); left > 0; left--) {
            flaws.add(new Flaw(Flaw.Kind.valueOf(in.readUTF()), in.readUTF()));
        }
        List<Echo> echoes = new ArrayList<>();
        while (in.available() > 0) {
            echoes.add(new Echo(in.readFloat(), in.readFloat(), in.readFloat(), in.readFloat(), in.readFloat()));
        }
        return Optional.of(new PingEchoes(echoes, EchoProfile.EMPTY, problem.isEmpty() ? null : problem, flaws));
    }

    /** The length shows a recording that was torn after it was heard. */
    private static String identityOf(Path recording) {
        return recording.getFileName() + " " + recording.toFile().length();
    }

    private static int checksum(byte[] content) {
        CRC32 crc = new CRC32();
        crc.update(content);
        return (int) crc.getValue();
    }
}

package org.omnibat.device.export;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes a JSON object on one line, with no reflection. Numbers keep full precision; one that is not finite is null. */
public final class Json {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            // What was cut short must not look whole.
            .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .build();

    private final JsonGenerator out;

    private Json(JsonGenerator out) {
        this.out = out;
    }

    /** The text of the object whose members {@code fields} puts. */
    public static String object(Consumer<Json> fields) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = FACTORY.createGenerator(text)) {
            new Json(out).writeObject(fields);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString();
    }

    /** Writes that text as UTF-8 while it is made, never holding it whole. The stream is flushed and left open. */
    public static void write(OutputStream stream, Consumer<Json> fields) throws IOException {
        try (JsonGenerator out = FACTORY.createGenerator(stream)) {
            new Json(out).writeObject(fields);
        } catch (UncheckedIOException failed) {
            throw failed.getCause();
        }
    }

    public Json put(String name, @Nullable String text) {
        return field(name, () -> out.writeString(text));
    }

    public Json put(String name, boolean flag) {
        return field(name, () -> out.writeBoolean(flag));
    }

    public Json put(String name, long count) {
        return field(name, () -> out.writeNumber(count));
    }

    public Json put(String name, double number) {
        return field(name, () -> writeNumber(number));
    }

    public Json putOrNull(String name, @Nullable Double number) {
        return put(name, number == null ? Double.NaN : number);
    }

    public Json putNull(String name) {
        return field(name, out::writeNull);
    }

    public Json putObject(String name, Consumer<Json> fields) {
        return field(name, () -> writeObject(fields));
    }

    public <T> Json putObjects(String name, Iterable<T> items, BiConsumer<Json, T> fields) {
        return array(name, items, item -> writeObject(json -> fields.accept(json, item)));
    }

    public Json putTexts(String name, Iterable<String> texts) {
        return array(name, texts, out::writeString);
    }

    public Json putNumbers(String name, double... numbers) {
        return field(name, () -> writeNumbers(numbers));
    }

    /** An array of arrays of numbers. */
    public Json putRows(String name, Iterable<double[]> rows) {
        return array(name, rows, this::writeNumbers);
    }

    private <T> Json array(String name, Iterable<T> items, ItemWriter<T> writer) {
        return field(name, () -> {
            out.writeStartArray();
            for (T item : items) {
                writer.write(item);
            }
            out.writeEndArray();
        });
    }

    private Json field(String name, ValueWriter value) {
        try {
            out.writeFieldName(name);
            value.write();
            return this;
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
    }

    private void writeObject(Consumer<Json> fields) throws IOException {
        out.writeStartObject();
        fields.accept(this);
        out.writeEndObject();
    }

    private void writeNumbers(double[] numbers) throws IOException {
        out.writeStartArray();
        for (double number : numbers) {
            writeNumber(number);
        }
        out.writeEndArray();
    }

    private void writeNumber(double number) throws IOException {
        if (Double.isFinite(number)) {
            out.writeNumber(number);
        } else {
            out.writeNull();
        }
    }

    private interface ValueWriter {
        void write() throws IOException;
    }

    private interface ItemWriter<T> {
        void write(T item) throws IOException;
    }
}

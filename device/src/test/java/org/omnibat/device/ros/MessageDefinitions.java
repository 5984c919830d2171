package org.omnibat.device.ros;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Checks JSON against the .msg files of a ROS 2 distribution, at least as strictly as rosbridge does. */
final class MessageDefinitions {
    private static final Path ROOT = Path.of("../tools/web/node_modules/@foxglove/rosmsg-msgs-common/msgdefs");
    private static final Pattern ARRAY = Pattern.compile("(.+)\\[(\\d*)]");

    private final Path folder;

    MessageDefinitions(String distribution) {
        folder = ROOT.resolve("ros2" + distribution);
        assumeTrue(Files.isDirectory(folder), "the message definitions are absent: run npm ci in tools/web");
    }

    /** Everything in which {@code value} departs from {@code type}, such as {@code nav_msgs/msg/Odometry}. */
    List<String> mismatches(JsonNode value, String type) {
        List<String> found = new ArrayList<>();
        check(value, type.replace("/msg/", "/"), "msg", found);
        return found;
    }

    private void check(JsonNode value, String type, String path, List<String> found) {
        Matcher array = ARRAY.matcher(type);
        if (array.matches()) {
            if (!value.isArray() || !(array.group(2).isEmpty() || value.size() == Integer.parseInt(array.group(2)))) {
                found.add(path + " is not a " + type);
            }
            value.forEach(item -> check(item, array.group(1), path + "[]", found));
        } else if (type.contains("/")) {
            checkFields(value, type, path, found);
        } else if (!isPrimitive(value, type)) {
            found.add(path + " is not a " + type);
        }
    }

    private void checkFields(JsonNode value, String type, String path, List<String> found) {
        Map<String, String> fields = fieldsOf(type);
        value.fieldNames().forEachRemaining(name -> {
            if (!fields.containsKey(name)) {
                found.add(path + "." + name + " is not in " + type);
            }
        });
        fields.forEach((name, fieldType) -> {
            boolean filledInByTheBridge = type.equals("std_msgs/Header") && name.equals("stamp");
            if (value.has(name)) {
                check(value.get(name), fieldType, path + "." + name, found);
            } else if (!filledInByTheBridge) {
                found.add(path + "." + name + " is missing");
            }
        });
    }

    private static boolean isPrimitive(JsonNode value, String type) {
        return switch (type) {
            case "bool" -> value.isBoolean();
            case "string" -> value.isTextual();
            case "float32", "float64" -> value.isNumber();
            case "int8" -> isWithin(value, Byte.MIN_VALUE, Byte.MAX_VALUE);
            case "int32" -> isWithin(value, Integer.MIN_VALUE, Integer.MAX_VALUE);
            case "uint32" -> isWithin(value, 0, 0xFFFF_FFFFL);
            default -> throw new IllegalArgumentException("no rule for " + type);
        };
    }

    private static boolean isWithin(JsonNode value, long least, long most) {
        return value.isIntegralNumber() && value.longValue() >= least && value.longValue() <= most;
    }

    private Map<String, String> fieldsOf(String type) {
        String rosPackage = type.substring(0, type.indexOf('/'));
        Map<String, String> fields = new LinkedHashMap<>();
        // After a rule of equals signs, a file repeats the definitions that it depends on.
        read(type).lines().takeWhile(line -> !line.startsWith("====")).forEach(line -> {
            String[] words = line.replaceAll("#.*", "").trim().split("\\s+", -1);
            if (words.length >= 2) {
                boolean inSamePackage = Character.isUpperCase(words[0].charAt(0));
                fields.put(words[1], inSamePackage ? rosPackage + "/" + words[0] : words[0]);
            }
        });
        return fields;
    }

    private String read(String type) {
        try {
            return Files.readString(folder.resolve(type.replace("/", "/msg/") + ".msg"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

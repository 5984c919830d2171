package org.omnibat.tools;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.conditions.ArchConditions.be;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What each module may use. */
class ArchitectureTest {
    private static final String DSP = "org.omnibat.dsp..";
    private static final String SLAM = "org.omnibat.slam..";
    private static final String CONFIG = "org.omnibat.config..";
    private static final String DEVICE = "org.omnibat.device..";

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.omnibat");

    @Test
    void dspUsesOnlyJTransforms() {
        mayUse(DSP, "org.jtransforms..", "org.visnow.jlargearrays..");
    }

    @Test
    void slamUsesOnlyEjmlAndJts() {
        mayUse(SLAM, "org.ejml..", "org.locationtech.jts..");
    }

    @Test
    void configUsesOnlyItsTomlLibrary() {
        mayUse(CONFIG, "com.fasterxml.jackson..");
    }

    @Test
    void deviceUsesTheThreeBelowItAndItsOwnLibraries() {
        mayUse(
                DEVICE,
                DSP,
                SLAM,
                CONFIG,
                "be.tarsos..",
                "org.jflac..",
                "org.locationtech.jts..",
                "com.pi4j..",
                "com.sun.jna..",
                "com.fasterxml.jackson..",
                "javax.sound..",
                "com.sun.net.httpserver..");
    }

    @Test
    void theLibrariesTouchNoFilesOrNetworkAndStartNoThreads() {
        noClasses()
                .that()
                .resideInAnyPackage(DSP, SLAM)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "java.nio.channels..", "java.net..")
                .orShould()
                .dependOnClassesThat()
                .haveNameMatching(
                        "java\\.io\\.File.*|java\\.lang\\.Thread|java\\.util\\.concurrent\\.(Executors|ForkJoinPool)")
                .check(PRODUCT);
    }

    @Test
    void dataFlowsOneWayThroughTheStagesOfSlam() {
        eachUsesOnlyThoseBefore(
                "org.omnibat.slam.internal.",
                "geometry",
                "optimize",
                "acoustics",
                "tracking",
                "mapping",
                "graph",
                "floorplan..",
                "solid",
                "ranges..",
                "sorting..",
                "revision",
                "verdict",
                "recovery",
                "survey",
                "localization",
                "extension");
        eachUsesOnlyThoseBefore("org.omnibat.slam.internal.floorplan", ".ring", ".search", "");
    }

    @Test
    void dataFlowsOneWayThroughTheSolverAndTheEchoSorting() {
        eachUsesOnlyThoseBefore("org.omnibat.slam.internal.ranges", ".model", ".fit", ".start", ".uniqueness", "");
        eachUsesOnlyThoseBefore("org.omnibat.slam.internal.sorting", ".model", ".search", ".symmetry", "");
    }

    @Test
    void noTwoClassesOfSlamShareAName() {
        Set<String> seen = new HashSet<>();
        List<String> twice = PRODUCT.that(resideInAPackage(SLAM)).stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .map(type -> type.getSimpleName())
                .filter(name -> !seen.add(name))
                .toList();

        assertEquals(List.of(), twice);
    }

    private static void eachUsesOnlyThoseBefore(String prefix, String... packages) {
        List<String> stages = Stream.of(packages).map(stage -> prefix + stage).toList();
        for (int stage = 0; stage < stages.size() - 1; stage++) {
            noClasses()
                    .that()
                    .resideInAPackage(stages.get(stage))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(stages.subList(stage + 1, stages.size()).toArray(String[]::new))
                    .check(PRODUCT);
        }
    }

    @Test
    void onlySlamUsesItsInternals() {
        usedOnlyBy(resideInAPackage("org.omnibat.slam.internal.."), SLAM);
    }

    /**
     * Calibration's maths is in dsp while the steps that play its sounds are in device, and the simulator shares the
     * transforms and resampling. None of that is promised API.
     */
    @Test
    void onlyDspUsesItsInternalsWithTwoExceptions() {
        String maths = "org.omnibat.dsp.internal.calibration";
        String signal = "org.omnibat.dsp.internal.signal";
        String calibration = "org.omnibat.device.calibration";

        usedOnlyBy(resideInAPackage("org.omnibat.dsp.internal..").and(not(resideInAnyPackage(maths, signal))), DSP);
        usedOnlyBy(resideInAPackage(maths), DSP, calibration);
        usedOnlyBy(resideInAPackage(signal), DSP, calibration, "org.omnibat.tools.sim..");
    }

    @Test
    void theManualNamesEveryPromisedType() throws IOException {
        String manual = Files.readString(Path.of("../docs/programming.md"));
        classes()
                .that()
                .resideInAnyPackage("org.omnibat.dsp", "org.omnibat.slam", "org.omnibat.slam.ranges")
                .and()
                .arePublic()
                .and()
                .areTopLevelClasses()
                .should(be(DescribedPredicate.<JavaClass>describe(
                        "in the manual", type -> manual.contains('`' + type.getSimpleName() + '`'))))
                .check(PRODUCT);
    }

    private static void usedOnlyBy(DescribedPredicate<JavaClass> these, String... users) {
        classes()
                .that(these)
                .should()
                .onlyHaveDependentClassesThat()
                .resideInAnyPackage(users)
                .check(PRODUCT);
    }

    private static void mayUse(String module, String... others) {
        // The empty name is that of arrays of primitives.
        String[] allowed = Stream.concat(Stream.of(module, "java..", "org.jspecify..", ""), Stream.of(others))
                .toArray(String[]::new);
        classes()
                .that()
                .resideInAPackage(module)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(allowed)
                .check(PRODUCT);
    }
}

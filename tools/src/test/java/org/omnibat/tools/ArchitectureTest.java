package org.omnibat.tools;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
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
    void slamUsesOnlyEjml() {
        mayUse(SLAM, "org.ejml..");
    }

    @Test
    void configUsesOnlyItsTomlLibrary() {
        mayUse(CONFIG, "com.fasterxml.jackson..");
    }

    @Test
    void deviceUsesTheThreeBelowItAndItsOwnLibraries() {
        mayUse(DEVICE, DSP, SLAM, CONFIG, "be.tarsos..", "com.pi4j..", "com.sun.jna..", "com.fasterxml.jackson..", "javax.sound..", "com.sun.net.httpserver..");
    }

    @Test
    void theLibrariesTouchNoFilesOrNetworkAndStartNoThreads() {
        noClasses().that().resideInAnyPackage(DSP, SLAM)
                .should().dependOnClassesThat().resideInAnyPackage("java.nio.file..", "java.nio.channels..", "java.net..")
                .orShould().dependOnClassesThat().haveNameMatching("java\\.io\\.File.*|java\\.lang\\.Thread|java\\.util\\.concurrent\\.(Executors|ForkJoinPool)")
                .check(PRODUCT);
    }

    @Test
    void onlySlamUsesItsInternals() {
        classes().that().resideInAPackage("org.omnibat.slam.internal..")
                .should().onlyHaveDependentClassesThat().resideInAPackage(SLAM)
                .check(PRODUCT);
    }

    /** Calibration's maths is in dsp, but the steps that play sounds are in device, and neither is promised API. */
    @Test
    void onlyDspAndCalibrationUseItsInternals() {
        var sharedWithCalibration = resideInAnyPackage("..dsp.internal.calibration", "..dsp.internal.signal");
        classes().that(resideInAPackage("org.omnibat.dsp.internal..").and(not(sharedWithCalibration)))
                .should().onlyHaveDependentClassesThat().resideInAPackage(DSP)
                .check(PRODUCT);
        classes().that(sharedWithCalibration)
                .should().onlyHaveDependentClassesThat().resideInAnyPackage(DSP, "org.omnibat.device.calibration")
                .check(PRODUCT);
    }

    private static void mayUse(String module, String... others) {
        // The empty name is that of arrays of primitives.
        String[] allowed = Stream.concat(Stream.of(module, "java..", "org.jspecify..", ""), Stream.of(others)).toArray(String[]::new);
        classes().that().resideInAPackage(module).should().onlyDependOnClassesThat().resideInAnyPackage(allowed).check(PRODUCT);
    }
}

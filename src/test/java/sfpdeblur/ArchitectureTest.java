package sfpdeblur;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** A package may use those in the rows above it. */
    private static final List<List<String>> ROWS = List.of(
            List.of("support"),
            List.of("linear"),
            List.of("image", "sets", "fft", "chart"),
            List.of("methods", "blur"),
            List.of("optics", "prior"),
            List.of("observe"),
            List.of("auto", "baseline"),
            List.of("estimate", "tiling"),
            List.of("restore"),
            List.of("io"),
            List.of("experiments"),
            List.of("commands"),
            List.of("imagej", "cli"),
            List.of("cluster"));

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("sfpdeblur");

    private static String[] patterns(Stream<String> names) {
        return names.map(name -> "sfpdeblur." + name + "..").toArray(String[]::new);
    }

    private static Stream<String> from(int row) {
        return ROWS.stream().skip(row).flatMap(List::stream);
    }

    @Test
    void everyPackageHasARow() {
        assertThat(CLASSES.stream().map(JavaClass::getPackageName).map(name -> name.split("\\.")[1]))
                .isSubsetOf(from(0).toList());
    }

    @Test
    void aPackageUsesOnlyTheRowsAboveIt() {
        for (int row = 0; row < ROWS.size(); row++) {
            for (String name : ROWS.get(row)) {
                noClasses()
                        .that()
                        .resideInAnyPackage(patterns(Stream.of(name)))
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(patterns(from(row).filter(other -> !other.equals(name))))
                        .allowEmptyShould(true)
                        .check(CLASSES);
            }
        }
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(CLASSES.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
                .filteredOn(name -> !name.equals("package-info"))
                .doesNotHaveDuplicates();
    }

    /** Only {@code io} itself knows the formats, and {@code io.imagej}, which shares ImageJ's description with TIFF. */
    @Test
    void noFormatUsesAnother() {
        List<String> shared = List.of("io.files", "io.tags", "io.metadata", "io.format");
        List<String> parts = CLASSES.stream()
                .map(type -> type.getPackageName().substring("sfpdeblur.".length()))
                .filter(name -> name.startsWith("io."))
                .distinct()
                .toList();
        for (String part : parts) {
            Stream<String> others = parts.stream()
                    .filter(other -> !other.equals(part) && !shared.contains(other))
                    .filter(other -> !(part.equals("io.imagej") && other.equals("io.tiff")));
            noClasses()
                    .that()
                    .resideInAnyPackage(patterns(Stream.of(part)))
                    .should()
                    .dependOnClassesThat(resideInAnyPackage(patterns(others)).or(resideInAnyPackage("sfpdeblur.io")))
                    .check(CLASSES);
        }
    }

    @Test
    void eachLibraryStaysInItsLayer() {
        confine("org.jtransforms..", "fft");
        confine("net.imglib2..", "restore", "commands");
        confine("ij..", "io", "commands", "imagej");
        confine("org.scijava..", "commands", "imagej", "cli");
        confine("picocli..", "cli");
        confine("org.apache.spark..", "cluster");
    }

    private static void confine(String library, String... users) {
        noClasses()
                .that()
                .resideOutsideOfPackages(patterns(Stream.of(users)))
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(CLASSES);
    }
}

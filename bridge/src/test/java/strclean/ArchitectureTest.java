package strclean;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("strclean");

  @Test
  void packagesFormNoCycle() {
    slices().matching("strclean.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void eachLibraryStaysBehindOnePackage() {
    Map.of(
            "org.eclipse..", "strclean.frontend..",
            "org.apache.commons.exec..", "strclean.process..",
            "com.fasterxml..", "strclean.json..",
            "com.microsoft.z3..", "strclean.crosscheck..",
            "picocli..", "strclean.cli..")
        .forEach(
            (library, home) ->
                noClasses()
                    .that()
                    .resideOutsideOfPackage(home)
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(library)
                    .check(PRODUCT));
  }

  @Test
  void theSolverKnowsNeitherCNorStrings() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "strclean.lattice..",
            "strclean.engine..",
            "strclean.cfg..",
            "strclean.domain..",
            "strclean.solver..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "strclean.c..",
            "strclean.frontend..",
            "strclean.instrument..",
            "strclean.models..",
            "strclean.extract..")
        .check(PRODUCT);
  }

  @Test
  void externalCheckersDoNotRestOnTheSolver() {
    noClasses()
        .that()
        .resideInAnyPackage("strclean.export..", "strclean.crosscheck..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("strclean.solver..", "strclean.domain..")
        .check(PRODUCT);
  }

  @Test
  void childProcessesStartInOnePlace() {
    noClasses()
        .that()
        .resideOutsideOfPackage("strclean.process..")
        .should()
        .dependOnClassesThat()
        .areAssignableTo(ProcessBuilder.class)
        .check(PRODUCT);
  }

  @Test
  void noStateIsStatic() {
    fields().that().areStatic().should().beFinal().check(PRODUCT);
  }
}

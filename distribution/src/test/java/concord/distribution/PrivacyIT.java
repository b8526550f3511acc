package concord.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrivacyIT {
  @TempDir Path folder;

  @Test
  void aPatientsNameFromAnAnalyserStaysInTheRawJournal() throws Exception {
    Path out = Files.createDirectories(folder.resolve("out"));
    Cli concord =
        new Cli(folder.resolve("study"))
            .withStudy(Cli.TWO_TABLES + "[devices.abl]\ndriver = 'radiometer-abl'\n", "S1");
    concord.importMinute("S1", 1);
    Path astm =
        Files.writeString(
            folder.resolve("gas.txt"),
            """
    H|\\^&|||ABL9||||||||1|20250331091000
    P|1||MRN424242||Testpatient^Notareal||19700101|F
    O|1||Sample #^7||||||||||||Arterial
    C|1|L|Drawn from Testpatient|G
    R|1|^^^sO2^M|93|%||N||F|||20250331090030
    R|2|^^^pCO2^M|Testpatient|mmHg||N||F
    X|Testpatient
    L|1
    """);
    Path hl7 =
        Files.writeString(
            folder.resolve("gas.hl7"),
            """
    MSH|^~\\&|ABL9|ABL9|||20250331091100||ORU^R01|1|P|2.5
    PID|1|MRN424242|MRN424242||Testpatient^Notareal||19700101|F
    OBR|1||8^Sample #||||20250331090045||||||||Arterial
    NTE|1|L|Drawn from Testpatient
    OBX|1|ST|^sO2^M||95|%||N|||F
    """);
    String mapping =
        Files.writeString(folder.resolve("mapping.csv"), "subject,patient\nS1,1\n").toString();

    StringBuilder shown = new StringBuilder();
    for (String command :
        List.of(
            "import --subject S1 abl=" + astm,
            "import --subject S1 abl=" + hl7,
            "status",
            "draws --subject S1",
            "audit",
            "verify",
            "decode --driver radiometer-abl " + astm,
            "compare --test a.spo2 --reference abl.so2 --json --report OUT/report.html --candidates OUT/pairs.csv",
            "export csv --out OUT/csv",
            "export csv --deidentify --out OUT/blind",
            "export fhir --out OUT/fhir",
            "export fhir-bundles --out OUT/bundles",
            "audit --out OUT/audit.html",
            "push http://localhost --dry-run --ehr " + mapping)) {
      Cli.Result result = concord.ok((Object[]) command.replace("OUT", out.toString()).split(" "));
      shown.append(result.out()).append(result.err());
    }
    for (String table :
        concord.sql(
            "SELECT table_name FROM information_schema.tables WHERE table_schema = 'public'")) {
      shown.append(concord.sql("SELECT * FROM " + table));
    }

    assertThat(concord.sql("SELECT value FROM samples WHERE channel = 'so2' ORDER BY time"))
        .containsExactly("93", "95");
    assertThat(Folders.text(concord.folder())).contains("Testpatient");
    for (Path journal :
        Folders.files(concord.folder()).stream()
            .filter(file -> file.endsWith("abl.journal"))
            .toList()) {
      Files.delete(journal);
    }
    assertThat(shown + Folders.text(out) + Folders.text(concord.folder()))
        .doesNotContainIgnoringCase("Testpatient", "Notareal", "MRN424242", "19700101");
  }

  @Test
  void aDeidentifiedExportHasNoDateCodeSerialOrTextAndIsFreshEachTime() throws IOException {
    Cli concord =
        new Cli(folder.resolve("study"))
            .withStudy("title = 'Ward Nine'\n[devices.rad8]\ndriver = 'masimo'\n");
    concord.ok(
        "enroll",
        "Subject-1",
        "--consent",
        "v1",
        "--attr",
        "AgeAtVisit=93",
        "--attr",
        "town=Smallville",
        "--attr",
        "born=3-Feb-31");
    concord.ok(
        "record", "--subject", "Subject-1", "--simulate", "--speed", "max", "--duration", "10s");
    concord.ok("mark", "her son came in", "--at", "5s");

    concord.ok(
        "export", "csv", "--deidentify", "--attr", "AgeAtVisit", "--out", folder.resolve("first"));
    concord.ok("export", "csv", "--deidentify", "--out", folder.resolve("second"));

    List<String> rows = Files.readAllLines(folder.resolve("first/samples.csv"));
    assertThat(rows.get(1))
        .matches("P[0-9A-F]{12},R[0-9A-F]{12},rad8,spo2,0,\\d+,%,good,simulated");
    assertThat(Folders.text(folder.resolve("first")))
        .contains(",90+")
        .doesNotContain("Subject-1", "SIMULATED0", "Smallville", "Ward", "her son")
        .doesNotContainPattern("20\\d\\d-\\d\\d");
    assertThat(Folders.text(folder.resolve("second"))).doesNotContain(rows.get(1).substring(0, 13));
    assertThat(Folders.text(concord.folder()))
        .as("the codes are kept nowhere")
        .doesNotContain(rows.get(1).substring(0, 13))
        .contains("csv-deidentified");
    assertThat(
            concord.refused(
                "export",
                "csv",
                "--deidentify",
                "--attr",
                "born",
                "--out",
                folder.resolve("third")))
        .contains("holds dates");
    assertThat(concord.refused("export", "fhir", "--deidentify", "--out", folder.resolve("fourth")))
        .contains("true dates");
  }
}
